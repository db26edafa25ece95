package dev.rocbf.perception.internal.estimator;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.LaneShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A car that weaves along a road, worked out in the plane, with sensors that err and a network that
 * reads the true lane. It shares no geometry with the estimator.
 */
final class ImaginedDrive implements Centreline, FrameReader {
  static final DataSheet SENSORS =
      new DataSheet(0.02, 0.005, 0.003, 0.002, 0.02, 0.03, 1, 0.1, 0, 0);
  static final DataSheet WITH_FIX =
      new DataSheet(0.02, 0.005, 0.003, 0.002, 0.02, 0.03, 0, 0, 1, 0.1);
  static final double TICK_S = 0.05;
  private static final double GRID_M = 0.05;
  private static final double WEAVE_M = 0.4;
  private static final double WEAVE_PER_M = 0.12;

  final double compassBiasRad;
  final double gyroBiasRadps;
  final double speedScaleError;
  final double stationErrorM;
  final double pitchErrorRad;
  double sM = 1;
  double timeS;
  boolean blind;
  double readsToM = Double.POSITIVE_INFINITY;
  double misreadM;

  /** How many times its usual bound a curve is given. */
  double doubt = 1;

  boolean readsCurves;

  /** Where a junction begins, in which no lane can be read. */
  double junctionM = Double.POSITIVE_INFINITY;

  /** Where a second curve leaves the lane, to the right on a radius of 60 m. */
  double exitM = Double.POSITIVE_INFINITY;

  /** How far the position fix is from the car, along the map's axes. */
  double fixErrorXM;

  double fixErrorYM;

  private final Random random;
  private final List<Pose> road = new ArrayList<>();
  private final double speedMps;
  private double lastingM;
  private int frames;

  ImaginedDrive(DoubleUnaryOperator curvaturePerM, double lengthM, double speedMps, long seed) {
    this.speedMps = speedMps;
    random = new Random(new Random(seed).nextLong());
    compassBiasRad = random.nextDouble(-0.02, 0.02);
    gyroBiasRadps = random.nextDouble(-0.003, 0.003);
    speedScaleError = random.nextDouble(-0.02, 0.02);
    stationErrorM = random.nextDouble(-1, 1);
    pitchErrorRad = random.nextDouble(-0.017, 0.017);
    Pose pose = new Pose(0, 0, 0.7);
    for (int i = 0; i * GRID_M < lengthM; i++) {
      road.add(pose);
      double halfRad = curvaturePerM.applyAsDouble(i * GRID_M) * GRID_M / 2;
      pose = pose.turned(halfRad).moved(GRID_M, 0).turned(halfRad);
    }
  }

  private Pose roadAt(double atM) {
    int i = Math.max(0, Math.min(road.size() - 2, (int) (atM / GRID_M)));
    double overM = atM - i * GRID_M;
    double turnRad =
        Math.IEEEremainder(road.get(i + 1).yawRad() - road.get(i).yawRad(), 2 * Math.PI);
    double halfRad = turnRad * overM / GRID_M / 2;
    return road.get(i).turned(halfRad).moved(overM, 0).turned(halfRad);
  }

  private Pose placeAt(double atM) {
    return roadAt(atM).moved(0, WEAVE_M * Math.sin(WEAVE_PER_M * atM));
  }

  private Pose carAt(double atM) {
    Pose before = placeAt(atM - 0.3);
    Pose after = placeAt(atM + 0.3);
    Pose here = placeAt(atM);
    return new Pose(
        here.xM(), here.yM(), Math.atan2(after.yM() - before.yM(), after.xM() - before.xM()));
  }

  double crossTrackM() {
    return WEAVE_M * Math.sin(WEAVE_PER_M * sM);
  }

  double headingErrorRad() {
    return Math.IEEEremainder(carAt(sM).yawRad() - yawRad(sM), 2 * Math.PI);
  }

  double curvatureAheadPerM(double reachM) {
    return Math.IEEEremainder(yawRad(sM + reachM) - yawRad(sM), 2 * Math.PI) / reachM;
  }

  /** Moves on by a tick. The car's station grows evenly. */
  OnBoard next() {
    sM += speedMps * TICK_S;
    timeS += TICK_S;
    lastingM = 0.98 * lastingM + 0.2 * 0.03 * random.nextGaussian();
    Pose before = carAt(sM - speedMps * TICK_S / 2);
    Pose after = carAt(sM + speedMps * TICK_S / 2);
    byte[] pixels = new byte[4 * 64];
    Arrays.fill(pixels, (byte) ++frames);
    return new OnBoard(
        timeS,
        before.distanceTo(after) / TICK_S * (1 + speedScaleError) + 0.03 * random.nextGaussian(),
        Math.IEEEremainder(after.yawRad() - before.yawRad(), 2 * Math.PI) / TICK_S
            + gyroBiasRadps
            + 0.002 * random.nextGaussian(),
        Frame.of(8, 8, pixels));
  }

  Navigation navigation() {
    return new Navigation(
        sM + stationErrorM + 0.1 * random.nextGaussian(),
        carAt(sM).yawRad() + compassBiasRad + 0.005 * random.nextGaussian(),
        Double.NaN,
        null);
  }

  Navigation fix() {
    Pose car = carAt(sM);
    return new Navigation(
        sM + stationErrorM,
        navigation().compassRad(),
        Double.NaN,
        new Navigation.Fix(
            car.xM() + fixErrorXM + 0.1 * random.nextGaussian(),
            car.yM() + fixErrorYM + 0.1 * random.nextGaussian()));
  }

  MapEstimator curveEstimator(DataSheet sensors) {
    readsCurves = true;
    return new MapEstimator(
        this, ReadingErrors.CAUTIOUS, this, atM -> LaneAhead.unchanging(0, 0.85), sensors, 0.45);
  }

  MapEstimator mapEstimator() {
    return new MapEstimator(this, null, this, atM -> LaneAhead.unchanging(0, 0.85), SENSORS, 0.45);
  }

  /** The true lane from the car. */
  LaneShape lane() {
    Pose car = carAt(sM);
    int points = (int) Math.min(100, (road.size() * GRID_M - sM) / 0.5);
    LaneShape shape = new LaneShape(new double[points], new double[points], new double[points]);
    for (int i = 0; i < points; i++) {
      Pose point = roadAt(sM + 0.5 * i);
      shape.aheadM()[i] = car.forwardTo(point.xM(), point.yM());
      shape.rightM()[i] = car.rightTo(point.xM(), point.yM());
      shape.widthM()[i] = 3.2;
    }
    return shape;
  }

  @Override
  public Measurement read(Frame frame, double higherRad) {
    if (blind) {
      return new Measurement.Declined(LaneStatus.NO_LANE);
    }
    if (readsCurves) {
      List<LaneCurve> lanes = new ArrayList<>(List.of(curve(LaneCurve.Way.THROUGH)));
      if (sM < exitM + 5 && exitM < sM + 25) {
        lanes.add(0, curve(LaneCurve.Way.RIGHT));
      }
      if (sM + 4 < junctionM && junctionM < sM + 18) {
        Pose car = carAt(sM);
        List<LaneCurve.Point> across = new ArrayList<>();
        for (int asideM = -1; asideM <= 1; asideM++) {
          Pose at = roadAt(junctionM + 0.1 * random.nextGaussian()).moved(0, asideM);
          across.add(
              new LaneCurve.Point(
                  junctionM - sM,
                  car.forwardTo(at.xM(), at.yM()),
                  car.rightTo(at.xM(), at.yM()),
                  at.yawRad() - car.yawRad() + Math.PI / 2,
                  0.4,
                  3.2,
                  0.25));
        }
        lanes.add(new LaneCurve(LaneCurve.Way.ENTRY, true, across));
      }
      return new Measurement.Declined(LaneStatus.NO_LANE, List.of(), lanes, 0);
    }
    LaneShape lane = lane();
    List<LaneSlice> slices = new ArrayList<>();
    for (double aheadM : LaneOutputs.AHEAD_M) {
      double spreadM = 0.03 + 0.0001 * aheadM * aheadM;
      double centreM = lane.at(aheadM).centreM() + lastingM + misreadM;
      if (!Double.isNaN(centreM) && aheadM <= readsToM) {
        slices.add(
            new LaneSlice(
                aheadM,
                centreM + spreadM * random.nextGaussian(),
                5 * spreadM,
                3.2 + 0.05 * random.nextGaussian(),
                0.25));
      }
    }
    return new Measurement.Lane(
        crossTrackM() - lastingM - misreadM + 0.04 * random.nextGaussian(),
        0.2,
        0.04,
        headingErrorRad() + 0.01 * random.nextGaussian(),
        0.05,
        slices,
        // A network shrinks what it is unsure of.
        0.7 * (pitchErrorRad - higherRad) + 0.003 * random.nextGaussian());
  }

  /** As far as a camera with a view of 120 degrees shows it. */
  private LaneCurve curve(LaneCurve.Way way) {
    Pose car = carAt(sM);
    double passing = random.nextGaussian();
    List<LaneCurve.Point> points = new ArrayList<>();
    for (int alongM = 4; alongM <= Math.min(36, readsToM); alongM++) {
      double pastExitM = way == LaneCurve.Way.THROUGH ? 0 : Math.max(0, sM + alongM - exitM);
      double spreadM = 0.03 + 0.0001 * alongM * alongM;
      Pose at =
          roadAt(sM + alongM)
              .moved(
                  0,
                  pastExitM * pastExitM / 120
                      + lastingM
                      + misreadM
                      + spreadM * (0.8 * passing + 0.3 * random.nextGaussian()));
      double aheadM = car.forwardTo(at.xM(), at.yM());
      double rightM = car.rightTo(at.xM(), at.yM());
      if (Math.abs(rightM) > 1.7 * (aheadM - 1.8) + 2 || inJunction(sM + alongM)) {
        break;
      }
      points.add(
          new LaneCurve.Point(
              alongM,
              aheadM,
              rightM,
              Math.IEEEremainder(at.yawRad() - car.yawRad(), 2 * Math.PI)
                  + pastExitM / 60
                  + 0.02 * random.nextGaussian(),
              5 * spreadM * doubt,
              3.2,
              0.25));
    }
    return new LaneCurve(way, true, points);
  }

  @Override
  public Pose poseAt(double atM) {
    return roadAt(atM);
  }

  @Override
  public double yawRad(double atM) {
    return roadAt(atM).yawRad();
  }

  @Override
  public double laneOffsetM(double atM) {
    return 0;
  }

  @Override
  public boolean marked(double atM) {
    return true;
  }

  @Override
  public boolean inJunction(double atM) {
    return atM >= junctionM && atM < junctionM + 15;
  }

  @Override
  public boolean turnsOff(double atM) {
    return false;
  }
}
