package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.sweep.Stage;
import java.io.Serializable;

/**
 * What an evaluation keeps of one episode.
 *
 * @param row its line of {@code episodes.csv}
 */
public record ScoredEpisode(String row, Summary summary) implements Serializable {
  static ScoredEpisode drive(Stage stage, EpisodePlan plan) {
    Score score = stage.drive(plan, step -> {});
    return new ScoredEpisode(
        new EpisodeRow(plan, score, stage.agent().scenario().settings().tickS()).line(),
        score.summary());
  }
}
