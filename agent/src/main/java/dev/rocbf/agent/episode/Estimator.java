package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Estimate;

/** Makes estimates of readings through one episode. {@link Estimators} has the kinds. */
@FunctionalInterface
interface Estimator {
  Estimate update(Readings readings);
}
