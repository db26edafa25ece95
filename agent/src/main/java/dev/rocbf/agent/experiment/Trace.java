package dev.rocbf.agent.experiment;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.perception.LaneEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One episode of an experiment. */
record Trace(EpisodePlan.Start start, Score score, List<Point> points) {
  /** One step; the estimate is NaN while there is none. */
  record Point(double timeS, double crossTrackM, double headingErrorRad, double estimateM) {}

  static Trace drive(Stage stage, EpisodePlan plan) {
    List<Point> points = new ArrayList<>();
    Score score = stage.drive(plan, step -> points.add(point(step)));
    return new Trace(plan.start(), score, points);
  }

  double peakM() {
    return score.summary().maxAbsCrossTrackM();
  }

  boolean collided() {
    return score.ending() == Ending.COLLISION;
  }

  double[] series(ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  private static Point point(Step step) {
    LaneEstimate lane = step.decision().lane();
    return new Point(
        step.observation().timeS(),
        step.truth().crossTrackM(),
        step.truth().headingErrorRad(),
        lane.holdCourse() ? Double.NaN : lane.crossTrackM());
  }
}
