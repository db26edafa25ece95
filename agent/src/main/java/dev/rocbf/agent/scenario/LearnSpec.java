package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.jspecify.annotations.Nullable;

/**
 * What {@code learn} trains on, and with which options.
 *
 * @param barrier a scenario to collect the barrier's demonstrations from; null for this one
 * @param perception a scenario to collect the network's frames from; null for this one
 * @param identify options of the vehicle model's fit
 * @param trainBarrier options of the barrier's training
 * @param trainPerception options of the network's training
 * @param guard a scenario to collect the guard's drives from; null for no guard
 * @param trainGuard the guard's tolerances; null for the usual ones
 * @param calibration a scenario to collect drives from, on which the network is calibrated again;
 *     null for none
 * @param barrierAtSpeed a scenario to collect faster demonstrations from, which show how the set
 *     narrows; null for none
 * @param tuning a scenario to collect more frames from, on which the network is trained further;
 *     null for none
 * @param tunePerception options in which that training differs from the first; null for none
 * @param following a scenario in which to learn the following barrier; null for none
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LearnSpec(
    @Nullable String barrier,
    @Nullable String perception,
    JsonNode identify,
    JsonNode trainBarrier,
    JsonNode trainPerception,
    @Nullable String guard,
    @Nullable JsonNode trainGuard,
    @Nullable String calibration,
    @Nullable String barrierAtSpeed,
    @Nullable String tuning,
    @Nullable JsonNode tunePerception,
    @Nullable String following) {
  static final LearnSpec DEFAULT = new LearnSpec(null, null, noOptions(), noOptions(), noOptions());

  /** Takes a null node as no options. */
  public LearnSpec {
    trainGuard = trainGuard == null || trainGuard.isNull() ? null : trainGuard;
    tunePerception = tunePerception == null || tunePerception.isNull() ? null : tunePerception;
  }

  /** Collects nothing more than these. */
  public LearnSpec(
      @Nullable String barrier,
      @Nullable String perception,
      JsonNode identify,
      JsonNode trainBarrier,
      JsonNode trainPerception,
      @Nullable String guard,
      @Nullable JsonNode trainGuard) {
    this(
        barrier,
        perception,
        identify,
        trainBarrier,
        trainPerception,
        guard,
        trainGuard,
        null,
        null,
        null,
        null,
        null);
  }

  /** Learns no guard. */
  public LearnSpec(
      @Nullable String barrier,
      @Nullable String perception,
      JsonNode identify,
      JsonNode trainBarrier,
      JsonNode trainPerception) {
    this(barrier, perception, identify, trainBarrier, trainPerception, null, null);
  }

  private static JsonNode noOptions() {
    return JsonNodeFactory.instance.objectNode();
  }
}
