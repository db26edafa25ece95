package dev.rocbf.simulator.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One lane section of a road, as evenly spaced cross sections. Lanes are numbered from the left,
 * and lane {@code i} lies between borders {@code i} and {@code i + 1}.
 *
 * @param key the same for all sections of a road, to seed its looks
 */
record Ribbon(
    long key,
    boolean inJunction,
    double fromM,
    double toM,
    List<Use> lanes,
    List<Slice> slices,
    List<Stripe> stripes,
    List<Kerb> kerbs) {

  /** What a lane looks like, from the most like a road to the least. */
  enum Use {
    DRIVING,
    /** Asphalt that is not driven on, such as a shoulder. */
    PAVED,
    PAVEMENT,
    ISLAND,
    VERGE;

    boolean isAsphalt() {
      return this == DRIVING || this == PAVED;
    }
  }

  /** A cross section: each border is so far along {@code rightward} from {@code origin}. */
  @SuppressWarnings("ArrayRecordComponent") // Tens of thousands a map, and never compared.
  record Slice(Vec3 origin, Vec3 rightward, double[] bordersM) {}

  /** One painted line beside a border. A dash begins at {@code phaseM}; a solid line has no gap. */
  record Stripe(
      int border,
      double fromM,
      double toM,
      double rightM,
      double widthM,
      double phaseM,
      double dashM,
      double gapM,
      Paint paint) {}

  /** A kerb along a border, and its gutter; a width is negative if the thing lies to the left. */
  record Kerb(int border, double fromM, double toM, double widthM, double gutterM) {}

  /** Neighbouring lanes, named by the borders on either side of them. */
  record Band(int left, int right) {}

  /** The point {@code rightM} to the right of a border at a station of the road. */
  Vec3 point(int border, double stationM, double rightM) {
    double index = (stationM - fromM) / (toM - fromM) * (slices.size() - 1);
    int before = Math.max(0, Math.min(slices.size() - 2, (int) index));
    Slice a = slices.get(before);
    Slice b = slices.get(before + 1);
    return a.origin
        .plus(a.rightward, a.bordersM[border] + rightM)
        .towards(b.origin.plus(b.rightward, b.bordersM[border] + rightM), index - before);
  }

  Vec3 middle(Band band, double stationM) {
    return point(band.left, stationM, 0).towards(point(band.right, stationM, 0), 0.5);
  }

  double widthM(Band band, double stationM) {
    return point(band.left, stationM, 0).planDistance(point(band.right, stationM, 0));
  }

  Band whole() {
    return new Band(0, lanes.size());
  }

  /** The longest runs of lanes whose use passes a test, from the left. */
  List<Band> bands(Predicate<Use> wanted) {
    List<Band> bands = new ArrayList<>();
    int left = 0;
    for (int lane = 0; lane <= lanes.size(); lane++) {
      if (lane == lanes.size() || !wanted.test(lanes.get(lane))) {
        if (lane > left) {
          bands.add(new Band(left, lane));
        }
        left = lane + 1;
      }
    }
    return bands;
  }
}
