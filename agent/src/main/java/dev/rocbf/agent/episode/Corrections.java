package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Decision;
import java.io.Serializable;

/**
 * How often and how hard a filter changed the controller's steering.
 *
 * @param sumTan of the sizes of the changes
 */
public record Corrections(long steps, double sumTan, double maxTan) implements Serializable {
  static final Corrections NONE = new Corrections(0, 0, 0);

  Corrections plus(Decision decision) {
    double sizeTan = Math.abs(decision.control().steerTan() - decision.nominalSteerTan());
    return decision.filterStatus() != null && sizeTan > 0 && Double.isFinite(sizeTan)
        ? plus(new Corrections(1, sizeTan, sizeTan))
        : this;
  }

  Corrections plus(Corrections other) {
    return new Corrections(
        steps + other.steps, sumTan + other.sumTan, Math.max(maxTan, other.maxTan));
  }
}
