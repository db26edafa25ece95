package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.Ramp;

/** How fast a change is made: a shape, and a rate, a time or a distance. */
record Dynamics(Ramp.Shape shape, String dimension, double value) {
  static Dynamics of(Node node) {
    node.word("followingMode", "position", "follow");
    return new Dynamics(
        node.choice("dynamicsShape", Ramp.Shape.class),
        node.word("dynamicsDimension", "time", "rate", "distance"),
        Math.abs(node.number("value")));
  }

  /** The share of a change that has been made, from 0 to 1. */
  Ramp ramp(double change) {
    return new Ramp(
        0, 1, shape, dimension.equals("rate") ? shape.spanAtRate(change, value) : value);
  }

  /** How far a tick takes such a ramp. */
  double step(Entity actor, double tickS) {
    return dimension.equals("distance") ? Math.abs(actor.speedMps()) * tickS : tickS;
  }
}
