package dev.rocbf.core.system.internal;

/** What a node of an expression does. Every machine gives the same bits. */
enum Operation {
  NUMBER,
  VARIABLE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** One over its argument. */
  INVERT,
  SIN,
  COS,
  TANH,
  ATAN,
  EXP,
  LOG,
  /** It takes a negative argument as 0. */
  SQRT,
  ABS;

  double apply(double x, double y) {
    return switch (this) {
      case NUMBER, VARIABLE -> x;
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case INVERT -> 1 / x;
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TANH -> StrictMath.tanh(x);
      case ATAN -> StrictMath.atan(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case SQRT -> Math.sqrt(Math.max(0, x));
      case ABS -> Math.abs(x);
    };
  }
}
