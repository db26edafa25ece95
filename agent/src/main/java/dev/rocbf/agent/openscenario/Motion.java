package dev.rocbf.agent.openscenario;

/** An action's hold on an entity's speed, or on its place across the road. */
abstract class Motion {
  /** Whether it has got there, or has been stopped or replaced. */
  boolean ended;

  /** The speed, or the distance to the right of the rail, after one more tick. */
  abstract double next(double tickS);

  /** Called once the entity has made the tick in which this got there. */
  void finish() {}
}
