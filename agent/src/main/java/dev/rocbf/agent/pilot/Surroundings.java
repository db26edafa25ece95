package dev.rocbf.agent.pilot;

import dev.rocbf.core.following.Obstacle;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the car has to mind on one step.
 *
 * @param speedBoundMps bounds the error of the car's own speed
 */
public record Surroundings(List<Obstacle> obstacles, double speedBoundMps) {
  /** An empty road. */
  public static final Surroundings EMPTY = new Surroundings(List.of(), 0);

  /** The nearest that is ahead in the lane; null if there is none. */
  public @Nullable Obstacle lead() {
    return obstacles.stream()
        .filter(obstacle -> obstacle.place() == Obstacle.Place.IN_LANE)
        .min(Comparator.comparingDouble(Obstacle::gapM))
        .orElse(null);
  }
}
