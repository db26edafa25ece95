package dev.rocbf.agent.scenario;

import dev.rocbf.core.BadInputException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Range checks whose messages name the scenario's key. */
final class Check {
  private Check() {}

  static void between(String key, @Nullable Number value, double low, double high) {
    if (value != null && !(value.doubleValue() >= low && value.doubleValue() <= high)) {
      throw new BadInputException(
          key + " must be " + plain(low) + " to " + plain(high) + ", not " + value);
    }
  }

  static void between(String key, @Nullable Span span, double low, double high) {
    if (span != null) {
      between(key, span.low(), low, high);
      between(key, span.high(), low, high);
    }
  }

  static void notNegative(String key, @Nullable Number value) {
    if (value != null && !(value.doubleValue() >= 0 && Double.isFinite(value.doubleValue()))) {
      throw new BadInputException(key + " must be zero or more, not " + value);
    }
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
