package dev.rocbf.simulator.roadgen;

import dev.rocbf.simulator.roadgen.Layouts.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Makes random road networks to train on. */
public final class RoadGenerator {
  /** Far enough from the middle that corridors which head outwards never meet. */
  private static final double START_RADIUS_M = 600;

  private static final List<Kind> KINDS =
      List.of(Kind.STREET, Kind.COUNTRY, Kind.MOTORWAY, Kind.ONE_WAY, Kind.RAMP);

  private RoadGenerator() {}

  /**
   * The OpenDRIVE text of four separate corridors, each some 450 m long: a town street, a road of
   * several lanes a direction, a ramp or country road, and one of any kind. The same seed always
   * gives the same text.
   */
  public static String openDrive(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    boolean leftHandTraffic = random.nextDouble() < 0.15;
    List<Kind> kinds =
        List.of(
            Kind.STREET,
            random.nextBoolean() ? Kind.MOTORWAY : Kind.ONE_WAY,
            random.nextDouble() < 0.6 ? Kind.RAMP : Kind.COUNTRY,
            KINDS.get(random.nextInt(KINDS.size())));
    return network("generated-" + seed, kinds, leftHandTraffic, random);
  }

  /**
   * The OpenDRIVE text of four corridors through a town: two streets bounded by kerbs alone, an
   * avenue, and one more of either kind. They have crossroads, and bends that begin abruptly.
   */
  public static String townOpenDrive(long seed) {
    SplittableRandom random = new SplittableRandom(~seed).split();
    boolean leftHandTraffic = random.nextDouble() < 0.15;
    Kind fourth = random.nextBoolean() ? Kind.KERBED_STREET : Kind.AVENUE;
    List<Kind> kinds = List.of(Kind.KERBED_STREET, Kind.AVENUE, Kind.KERBED_STREET, fourth);
    return network("generated-town-" + seed, kinds, leftHandTraffic, random);
  }

  private static String network(
      String name, List<Kind> kinds, boolean leftHandTraffic, SplittableRandom random) {
    List<RoadPlan> roads = new ArrayList<>();
    double bearingRad = random.nextDouble(-Math.PI, Math.PI);
    for (Kind kind : kinds) {
      Alignment.Place start =
          new Alignment.Place(
              START_RADIUS_M * StrictMath.cos(bearingRad),
              START_RADIUS_M * StrictMath.sin(bearingRad),
              bearingRad);
      roads.addAll(Corridor.draw(random, kind, leftHandTraffic, start, roads.size()));
      bearingRad += 2 * Math.PI / kinds.size();
    }
    return OpenDriveText.of(name, roads);
  }
}
