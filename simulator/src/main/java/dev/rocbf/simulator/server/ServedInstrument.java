package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.Attribute;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.SensorHeader;
import dev.rocbf.bridge.protocol.SensorReading;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A sensor that sends a few numbers a frame, with the noise that its attributes ask for. */
final class ServedInstrument extends ServedActor {
  private static final double ROUNDING_S = 1e-6;

  /** What is measured. */
  interface Gauge {
    /** Which decoder the official client picks. */
    int typeId();

    /** Called on every frame, whether or not the reading is sent. */
    Object read(ServedActor sensor, double dtS, Noise noise);
  }

  /** The errors of one sensor, which repeat for its {@code noise_seed}. */
  static final class Noise {
    private final ActorDescription description;
    private final SplittableRandom random;

    private Noise(ActorDescription description) {
      this.description = description;
      this.random = new SplittableRandom((long) number(description, "noise_seed"));
    }

    double bias(String attribute) {
      return number(description, attribute);
    }

    double draw(String deviationAttribute) {
      return number(description, deviationAttribute) * random.nextGaussian();
    }
  }

  private final Gauge gauge;
  private final Feed readings;
  private final Noise noise;
  private final double intervalS;
  private double dueS;

  /** Refuses an attribute that is no number before it opens a stream. */
  static ServedInstrument of(
      int id,
      ActorDescription description,
      Transform mount,
      @Nullable ServedActor parent,
      Gauge gauge,
      Feeds feeds) {
    description.attributes().stream()
        .map(Attribute::id)
        .filter(name -> name.startsWith("noise_") || name.equals("sensor_tick"))
        .forEach(name -> number(description, name));
    return new ServedInstrument(id, description, mount, parent, gauge, feeds.open());
  }

  private ServedInstrument(
      int id,
      ActorDescription description,
      Transform mount,
      @Nullable ServedActor parent,
      Gauge gauge,
      Feed readings) {
    super(id, description, mount, parent, readings);
    this.gauge = gauge;
    this.readings = readings;
    this.noise = new Noise(description);
    this.intervalS = number(description, "sensor_tick");
  }

  /** A blueprint's attributes: those of every instrument, and these errors, all zero. */
  static List<Attribute> attributes(List<String> errors, CarlaVersion version) {
    List<Attribute> all = new ArrayList<>();
    all.add(Attribute.Kind.FLOAT.of("sensor_tick", "0.0", version));
    all.add(Attribute.Kind.INT.of("noise_seed", "0", version));
    errors.forEach(name -> all.add(Attribute.Kind.FLOAT.of(name, "0.0", version)));
    return all;
  }

  void measure(long frame, double timeS, double dtS, boolean synchronous) {
    Object payload = gauge.read(this, dtS, noise);
    if (timeS >= dueS - ROUNDING_S) {
      dueS = timeS + intervalS;
      SensorHeader header = new SensorHeader(gauge.typeId(), frame, timeS, pose());
      readings.publish(Message.of(new SensorReading(header, payload)::encode), synchronous);
    }
  }

  static double number(ActorDescription description, String attribute) {
    String text = description.attribute(attribute).orElse("");
    try {
      double value = Double.parseDouble(text);
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException refusedBelow) {
      // With the same words as for an infinite value.
    }
    throw new BadInputException(attribute + " must be a number, not '" + text + "'");
  }
}
