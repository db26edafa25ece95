package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import java.util.List;
import java.util.SplittableRandom;

/** A value, or a range to draw one from evenly. */
public record Span(double low, double high) {
  /** As a station: anywhere along the route. */
  static final Span ANYWHERE = new Span(0, Double.POSITIVE_INFINITY);

  /** Checks the order of the ends. */
  @JsonCreator(mode = JsonCreator.Mode.DISABLED)
  public Span {
    if (!(low <= high)) {
      throw new BadInputException("a range is [low, high], not [" + low + ", " + high + "]");
    }
  }

  static Span of(double value) {
    return new Span(value, value);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Span from(JsonNode node) {
    if (node.isNumber()) {
      return of(node.doubleValue());
    }
    if (node.size() == 2 && node.path(0).isNumber() && node.path(1).isNumber()) {
      return new Span(node.path(0).doubleValue(), node.path(1).doubleValue());
    }
    if (node.asText().equalsIgnoreCase("anywhere")) {
      return ANYWHERE;
    }
    throw new BadInputException(
        "a number or a range [low, high] is needed, not "
            + node
            + (node.size() > 2
                ? "; inside brackets a comma separates, so use decimal points"
                : ""));
  }

  @JsonValue
  Object written() {
    return equals(ANYWHERE) ? "anywhere" : low == high ? (Object) low : List.of(low, high);
  }

  /** Takes exactly one draw, so that fixing one value does not change the others of a seed. */
  public double draw(SplittableRandom random) {
    return low + (high - low) * random.nextDouble();
  }
}
