package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.simulator.server.ServedInstrument.Noise;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An accelerometer that feels gravity, a gyroscope, and a compass whose north is -y. */
final class Imu implements ServedInstrument.Gauge {
  static final String BLUEPRINT = "sensor.other.imu";

  private static final List<String> AXES = List.of("x", "y", "z");

  static final List<String> ERRORS =
      Stream.of("noise_accel_stddev_", "noise_gyro_stddev_", "noise_gyro_bias_")
          .flatMap(name -> AXES.stream().map(axis -> name + axis))
          .toList();

  private static final double GRAVITY_MPS2 = 9.81;
  private static final List<Vector3> UNITS =
      List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

  private final CarlaVersion version;
  private double @Nullable [] lastVelocityMps;

  Imu(CarlaVersion version) {
    this.version = version;
  }

  @Override
  public int typeId() {
    return version.atLeast(CarlaVersion.V0_9_14) ? 5 : 4;
  }

  @Override
  public Object read(ServedActor sensor, double dtS, Noise noise) {
    Transform pose = sensor.pose();
    ServedActor parent = sensor.parent();
    ActorState carrier = (parent == null ? sensor : parent).state();
    // The stand-in's cars turn about the vertical alone.
    double yawRateRadps = Math.toRadians(carrier.angularVelocityDegps().z());
    Vector3 origin = carrier.transform().locationM();
    double[] velocityMps = {
      carrier.velocityMps().x() - yawRateRadps * (pose.locationM().y() - origin.y()),
      carrier.velocityMps().y() + yawRateRadps * (pose.locationM().x() - origin.x()),
      carrier.velocityMps().z()
    };
    double[] before = lastVelocityMps == null ? velocityMps : lastVelocityMps;
    lastVelocityMps = velocityMps;

    Transform turned = new Transform(Vector3.ZERO, pose.pitchDeg(), pose.yawDeg(), pose.rollDeg());
    double[] forceMps2 = new double[3];
    double[] turnRadps = new double[3];
    for (int i = 0; i < 3; i++) {
      Vector3 axis = turned.toWorld(UNITS.get(i));
      forceMps2[i] =
          axis.x() * (velocityMps[0] - before[0]) / dtS
              + axis.y() * (velocityMps[1] - before[1]) / dtS
              + axis.z() * ((velocityMps[2] - before[2]) / dtS + GRAVITY_MPS2)
              + noise.draw("noise_accel_stddev_" + AXES.get(i));
      turnRadps[i] =
          axis.z() * yawRateRadps
              + noise.bias("noise_gyro_bias_" + AXES.get(i))
              + noise.draw("noise_gyro_stddev_" + AXES.get(i));
    }
    double compassDeg = (pose.yawDeg() + 90.0) % 360;
    return Wire.array(
        Vector3.of(forceMps2[0], forceMps2[1], forceMps2[2]).toWire(),
        Vector3.of(turnRadps[0], turnRadps[1], turnRadps[2]).toWire(),
        (float) Math.toRadians(compassDeg < 0 ? compassDeg + 360 : compassDeg));
  }
}
