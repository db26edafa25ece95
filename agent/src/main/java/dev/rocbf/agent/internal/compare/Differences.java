package dev.rocbf.agent.internal.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds why two evaluations do not differ by their filter alone. */
final class Differences {
  /** What is being compared, and what has no bearing on an episode. */
  private static final Set<String> FREE =
      Set.of("filter", "layers", "perception", "seed", "episodes", "collect", "learn");

  private Differences() {}

  /** Each reason in a few words; none if the two are comparable. */
  static List<String> between(Contender first, Contender other, List<String> seeds) {
    List<String> reasons = new ArrayList<>();
    JsonNode ours = first.keys();
    JsonNode theirs = other.keys();
    for (String key : Json.keysOf(Settings.class)) {
      if (!FREE.contains(key) && !ours.path(key).equals(theirs.path(key))) {
        reasons.add("its " + key + " differs");
      }
    }
    RunInfo one = first.evaluation.info();
    RunInfo two = other.evaluation.info();
    if (!Objects.equals(one.customParts().get("controller"), two.customParts().get("controller"))) {
      reasons.add("its controller is another program");
    }
    if (!one.vehicle().blueprint().equals(two.vehicle().blueprint())) {
      reasons.add("its car differs");
    }
    List<Contender.Episode> starts = first.episodes(seeds);
    List<Contender.Episode> others = other.episodes(seeds);
    long moved =
        IntStream.range(0, seeds.size())
            .filter(i -> !starts.get(i).start().equals(others.get(i).start()))
            .count();
    if (moved > 0) {
      reasons.add(moved + " of its episodes start otherwise");
    }
    if (other.evaluation.mixing() != null) {
      reasons.add("two releases drove its episodes");
    }
    return reasons;
  }
}
