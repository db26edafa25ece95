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
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LearnSpec(
    @Nullable String barrier,
    @Nullable String perception,
    JsonNode identify,
    JsonNode trainBarrier,
    JsonNode trainPerception) {
  static final LearnSpec DEFAULT = new LearnSpec(null, null, noOptions(), noOptions(), noOptions());

  private static JsonNode noOptions() {
    return JsonNodeFactory.instance.objectNode();
  }
}
