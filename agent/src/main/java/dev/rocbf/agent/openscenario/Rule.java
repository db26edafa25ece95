package dev.rocbf.agent.openscenario;

/** A comparison, as conditions and constraints name it. */
enum Rule {
  EQUAL_TO,
  NOT_EQUAL_TO,
  GREATER_THAN,
  GREATER_OR_EQUAL,
  LESS_THAN,
  LESS_OR_EQUAL;

  /** A time that is a sum of ticks is equal to the round number that it stands for. */
  private static final double ROUNDING = 1e-9;

  boolean holds(double value, double limit) {
    int order = Math.abs(value - limit) <= ROUNDING ? 0 : Double.compare(value, limit);
    return switch (this) {
      case EQUAL_TO -> order == 0;
      case NOT_EQUAL_TO -> order != 0;
      case GREATER_THAN -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
      case LESS_THAN -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
    };
  }

  /** As numbers if both are, and otherwise as text. */
  boolean holds(String value, String limit) {
    double number = Parameters.numberIn(value);
    double other = Parameters.numberIn(limit);
    return Double.isNaN(number + other) ? holds(value.compareTo(limit), 0) : holds(number, other);
  }
}
