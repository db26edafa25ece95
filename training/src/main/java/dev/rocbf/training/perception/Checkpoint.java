package dev.rocbf.training.perception;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.Preprocessing;
import dev.rocbf.training.perception.network.Tensor;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that training needs in order to go on, in one safetensors file. The network's arrays have
 * PyTorch's names; the best epoch's and the optimiser's have a prefix.
 *
 * @param best the weights after the best epoch so far; empty before the first ends
 */
record Checkpoint(
    State state,
    Map<String, Tensor> weights,
    Map<String, Tensor> best,
    Map<String, Tensor> optimiser) {
  static final String FILE = "checkpoint.safetensors";

  private static final String FORMAT = "rocbf-checkpoint";
  private static final String VERSION = "3";
  private static final String BEST = "best/";
  private static final String OPTIMISER = "optimiser/";

  /**
   * Where a run is.
   *
   * @param step how many batches have been learned from
   * @param lossSum over the batches of the epoch under way
   * @param view null in version 1, whose network has three planes and four outputs
   */
  record State(
      String recipe,
      List<String> dataHashes,
      int step,
      double lossSum,
      List<Epoch> epochs,
      @Nullable Preprocessing view) {}

  static Checkpoint read(Path file) {
    SafeTensors stored = SafeTensors.read(file);
    String state = stored.metadata().get("state");
    if (state == null
        || !FORMAT.equals(stored.metadata().get("format"))
        || !List.of("1", "2", VERSION).contains(stored.metadata().getOrDefault("version", ""))) {
      throw BadInputException.in(
          file, "is not a checkpoint of this release; start afresh with --force");
    }
    try {
      JsonNode tree = new ObjectMapper().readTree(state);
      return new Checkpoint(
          Json.bind(tree, State.class, file, "state"),
          stored.tensors(),
          under(BEST, stored.tensors()),
          under(OPTIMISER, stored.tensors()));
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + ": is damaged; start afresh with --force", e);
    }
  }

  void write(Path file) {
    Map<String, Tensor> all = new LinkedHashMap<>(weights);
    best.forEach((name, tensor) -> all.put(BEST + name, tensor));
    optimiser.forEach((name, tensor) -> all.put(OPTIMISER + name, tensor));
    new SafeTensors(
            all,
            new TreeMap<>(Map.of("format", FORMAT, "version", VERSION, "state", Json.text(state))))
        .write(file);
  }

  private static Map<String, Tensor> under(String prefix, Map<String, Tensor> all) {
    Map<String, Tensor> found = new LinkedHashMap<>();
    all.forEach(
        (name, tensor) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), tensor);
          }
        });
    return found;
  }
}
