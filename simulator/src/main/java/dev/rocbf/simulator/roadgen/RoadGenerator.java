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

  private static final List<Kind> OPEN_ROADS = List.of(Kind.ONE_WAY, Kind.RAMP, Kind.COUNTRY);

  /** Draws the roads of one corridor. */
  private interface Corridors {
    List<RoadPlan> draw(
        SplittableRandom random,
        Kind kind,
        boolean leftHandTraffic,
        Alignment.Place start,
        int firstId);
  }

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
    return network("generated-" + seed, kinds, leftHandTraffic, random, Corridor::draw);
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
    return network("generated-town-" + seed, kinds, leftHandTraffic, random, Corridor::draw);
  }

  /**
   * The OpenDRIVE text of four corridors that are nearly all tight corners, junctions and lanes
   * that split or merge: two streets, an avenue, and a one-way or country road.
   */
  public static String junctionsOpenDrive(long seed) {
    // The second split, so that the map has nothing in common with the others of its seed.
    SplittableRandom parent = new SplittableRandom(seed);
    parent.split();
    SplittableRandom random = parent.split();
    boolean leftHandTraffic = random.nextDouble() < 0.15;
    Kind second = random.nextDouble() < 0.6 ? Kind.KERBED_STREET : Kind.STREET;
    Kind fourth = OPEN_ROADS.get(random.nextInt(OPEN_ROADS.size()));
    List<Kind> kinds = List.of(Kind.KERBED_STREET, second, Kind.AVENUE, fourth);
    return network(
        "generated-junctions-" + seed, kinds, leftHandTraffic, random, BusyCorridor::draw);
  }

  /** The OpenDRIVE text of four corridors on which one exit or turn lane opens after another. */
  public static String splitsOpenDrive(long seed) {
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong());
    boolean leftHandTraffic = random.nextDouble() < 0.15;
    List<Kind> kinds =
        List.of(
            Kind.STREET,
            Kind.COUNTRY,
            Kind.AVENUE,
            OPEN_ROADS.get(random.nextInt(OPEN_ROADS.size())));
    return network(
        "generated-splits-" + seed, kinds, leftHandTraffic, random, BusyCorridor::drawSplits);
  }

  private static String network(
      String name,
      List<Kind> kinds,
      boolean leftHandTraffic,
      SplittableRandom random,
      Corridors corridors) {
    List<RoadPlan> roads = new ArrayList<>();
    double bearingRad = random.nextDouble(-Math.PI, Math.PI);
    for (Kind kind : kinds) {
      Alignment.Place start =
          new Alignment.Place(
              START_RADIUS_M * StrictMath.cos(bearingRad),
              START_RADIUS_M * StrictMath.sin(bearingRad),
              bearingRad);
      roads.addAll(corridors.draw(random, kind, leftHandTraffic, start, roads.size()));
      bearingRad += 2 * Math.PI / kinds.size();
    }
    return OpenDriveText.of(name, roads);
  }
}
