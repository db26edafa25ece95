package dev.rocbf.agent.pilot;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.following.FollowingBarrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a car's following barrier in a folder of models. The type is internal and may change. */
public final class FollowingModels {
  private FollowingModels() {}

  /** Where a folder of models keeps a car's. */
  public static Path fileOf(@Nullable String blueprint, Path models) {
    String name = Objects.requireNonNullElse(blueprint, VehicleAdapter.DEFAULT_BLUEPRINT);
    return models.resolve("following").resolve(name.replaceAll("[^\\w.-]", "_") + ".json");
  }

  /**
   * The car's own, or else the one that counts on the least braking; null if the folder has none.
   */
  public static @Nullable FollowingBarrier find(@Nullable String blueprint, Path models) {
    Path own = fileOf(blueprint, models);
    Path folder = models.resolve("following");
    if (Files.exists(own) || !Files.isDirectory(folder)) {
      return Files.exists(own) ? FollowingBarrier.read(own) : null;
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .sorted()
          .map(FollowingBarrier::read)
          .min(Comparator.comparingDouble(barrier -> barrier.pedals().leastBrakingMps2()))
          .orElse(null);
    } catch (IOException e) {
      throw BadInputException.io(folder, "list", e);
    }
  }

  /** What a scenario asks for; null if that is none. */
  static @Nullable FollowingBarrier of(Scenario scenario, Path models) {
    Settings settings = scenario.settings();
    String name =
        Objects.requireNonNullElse(
            settings.following(), settings.filter().equals("none") ? "none" : "default");
    if (!settings.hasTraffic() || name.equals("none")) {
      return null;
    }
    FollowingBarrier barrier =
        name.equals("default")
            ? find(settings.vehicle(), models)
            : FollowingBarrier.read(scenario.resolve(name));
    if (barrier == null) {
      throw BadInputException.in(
          fileOf(settings.vehicle(), models),
          "is missing, and traffic needs it; 'rocbf train following' makes one, and following: none drives without");
    }
    return barrier;
  }
}
