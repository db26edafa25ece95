package dev.rocbf.agent.episode;

/** Why an episode ended. */
public enum Ending {
  /** Its time was up. */
  DURATION,
  /** The car reached the end of an open route. */
  ROUTE_END,
  /** The car hit something or left the road. */
  COLLISION,
  /** The car was over 10 m from the route, or faced away from it. */
  LOST,
  /** The agent gave up and braked to a stop. */
  STOPPED,
  /** An OpenSCENARIO file came to its end. */
  SCENARIO_END
}
