package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.internal.SetupWarnings;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Json;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cars of one Gymnasium environment or vector of them. A call without keys moves them all: it
 * has a steering input, a seed and a speed for each, and is answered with a row and perhaps a
 * picture for each.
 */
final class Environments implements Service {
  /** In place of a seed: take a step. Any other negative number leaves the car alone. */
  private static final long STEP = -1;

  private static final int ORDER_BYTES = 2 * Double.BYTES + Long.BYTES;
  private static final int KEPT_MAPS = 8;

  private final Agent agent;
  private final List<CarPool> pools = new ArrayList<>();
  private final List<Environment> cars = new ArrayList<>();
  // The package takes label 0 for "no ending".
  private final List<String> labels = new ArrayList<>(List.of(""));
  private final boolean seesPictures;

  /** On true state in the stand-in, a step is over before another core would have woken. */
  private final boolean slowSteps;

  private int labelsSent;

  Environments(
      JsonNode keys, Path models, Function<@Nullable String, Fleet> fleets, Progress warnings) {
    seesPictures = keys.path("pictures").asBoolean();
    agent = Agent.load(scenario(keys), models);
    Barrier barrier = agent.barrier();
    if (barrier != null && !barrier.proved()) {
      warnings.message("the barrier has no proof for its content; try 'rocbf verify' on it");
    }
    SetupWarnings cautions = new SetupWarnings(agent, warnings);
    for (JsonNode server : keys.path("servers")) {
      pools.add(new CarPool(agent, () -> cautions.watching(fleets.apply(server.asText())), 1));
    }
    slowSteps = seesPictures || agent.perception() != null || !pools.isEmpty();
    if (pools.isEmpty()) {
      pools.add(new CarPool(agent, () -> cautions.watching(fleets.apply(null)), KEPT_MAPS));
    }
    for (int index = 0; index < keys.path("count").asInt(); index++) {
      cars.add(new Environment(pools.get(index % pools.size()), warnings::message));
    }
  }

  private static Scenario scenario(JsonNode keys) {
    Map<String, String> changes = new LinkedHashMap<>();
    keys.path("changes")
        .properties()
        .forEach(change -> changes.put(change.getKey(), change.getValue().toString()));
    Scenario scenario = Scenario.read(Path.of(keys.path("scenario").asText())).with(changes);
    Settings settings = scenario.settings();
    if (keys.path("camera").asBoolean()
        && settings.camera() == null
        && settings.state() == Settings.State.TRUTH) {
      scenario = scenario.with("camera", "default");
    }
    JsonNode filter = keys.path("filter");
    if (filter.isTextual()) {
      return scenario.withFilter(filter.asText());
    }
    boolean filtered = !settings.filter().equals("none");
    return filter.asBoolean(filtered) == filtered
        ? scenario
        : scenario.withFilter(filtered ? "none" : "default");
  }

  @Override
  public void call(JsonNode keys, ByteBuffer data, Reply reply) {
    switch (keys.path("call").asText()) {
      case "open" -> describe(reply);
      case "render" -> writePictures(reply.data(cars.size() * pictureBytes()));
      case "close" -> close();
      default -> move(data, reply);
    }
  }

  private void describe(Reply reply) {
    Settings settings = agent.scenario().settings();
    CameraSpec camera = agent.camera();
    // A mistake in the route, or a server that is not there, shows now and not at the first reset.
    for (CarPool each : pools) {
      each.lend(settings.seed()).close();
    }
    reply
        .keys()
        .put("tick_s", settings.tickS())
        .put("width_px", camera == null ? 0 : camera.widthPx())
        .put("height_px", camera == null ? 0 : camera.heightPx());
  }

  private void move(ByteBuffer orders, Reply reply) {
    forEachCar(
        index -> {
          long seed = orders.getLong(index * ORDER_BYTES + Double.BYTES);
          if (seed >= 0) {
            cars.get(index).reset(seed);
          } else if (seed == STEP) {
            cars.get(index)
                .step(
                    orders.getDouble(index * ORDER_BYTES),
                    orders.getDouble((index + 1) * ORDER_BYTES - Double.BYTES));
          }
        });
    int bytesEach = Environment.COLUMNS * Double.BYTES + (seesPictures ? pictureBytes() : 0);
    ByteBuffer out = reply.data(cars.size() * bytesEach);
    cars.forEach(car -> car.writeRow(out, this::numberOf));
    if (seesPictures) {
      writePictures(out);
    }
    if (labelsSent < labels.size()) {
      reply.keys().set("labels", Json.tree(labels));
      labelsSent = labels.size();
    }
  }

  /** Even after a failure, it returns only once no car is moving any more. */
  private void forEachCar(IntConsumer work) {
    if (!slowSteps || cars.size() == 1) {
      for (int index = 0; index < cars.size(); index++) {
        work.accept(index);
      }
      return;
    }
    Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
    IntStream.range(0, cars.size())
        .parallel()
        .forEach(
            index -> {
              try {
                work.accept(index);
              } catch (RuntimeException e) {
                failures.add(e);
              }
            });
    if (!failures.isEmpty()) {
      throw failures.remove();
    }
  }

  private int numberOf(String label) {
    if (!labels.contains(label)) {
      labels.add(label);
    }
    return labels.indexOf(label);
  }

  private int pictureBytes() {
    CameraSpec camera = agent.camera();
    return camera == null ? 0 : 3 * camera.widthPx() * camera.heightPx();
  }

  /** Red, green and blue; a picture that was lost stays black. */
  private void writePictures(ByteBuffer out) {
    forEachCar(
        index -> {
          Frame frame = cars.get(index).frame();
          byte[] bgra = frame == null ? new byte[0] : frame.bgra();
          byte[] rgb = new byte[bgra.length / 4 * 3];
          for (int from = 0, to = 0; from < bgra.length; from += 4, to += 3) {
            rgb[to] = bgra[from + 2];
            rgb[to + 1] = bgra[from + 1];
            rgb[to + 2] = bgra[from];
          }
          out.put(out.position() + index * pictureBytes(), rgb);
        });
  }

  @Override
  public void close() {
    pools.forEach(CarPool::close);
  }
}
