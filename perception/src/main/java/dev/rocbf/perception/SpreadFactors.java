package dev.rocbf.perception;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the errors that a network expects of itself into bounds. Each bound is a spread times a
 * factor that calibration found, so it is tight on a clear view and wide on a poor one.
 *
 * @param usualBoundM the median cross-track bound of the accepted calibration frames
 * @param ahead one for each distance that could be calibrated
 * @param curves used in place of the other factors, which are over all roads; null if the network
 *     gives no curves
 */
public record SpreadFactors(
    double crossTrack,
    double heading,
    double usualBoundM,
    List<Ahead> ahead,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable CurveFactors curves) {
  /** Factors that serve every kind of road. */
  public SpreadFactors(double crossTrack, double heading, double usualBoundM, List<Ahead> ahead) {
    this(crossTrack, heading, usualBoundM, ahead, null);
  }

  /**
   * The factors of one distance ahead.
   *
   * @param maxSpreadM the lane is not reported there if its centre's spread is larger
   */
  public record Ahead(double aheadM, double centre, double width, double maxSpreadM) {}

  /** Checks the numbers. */
  public SpreadFactors {
    ahead = List.copyOf(ahead);
    if (!(crossTrack > 0 && heading > 0 && usualBoundM > 0)
        || !ahead.stream().allMatch(at -> at.centre > 0 && at.width > 0)) {
      throw new BadInputException("every factor, and usual_bound_m, must be above 0");
    }
  }

  List<LaneSlice> bound(List<Prediction.Slice> slices) {
    List<LaneSlice> bounded = new ArrayList<>();
    for (Prediction.Slice slice : slices) {
      for (Ahead factors : ahead) {
        if (factors.aheadM == slice.aheadM()
            && slice.centreSpreadM() <= factors.maxSpreadM
            && Double.isFinite(slice.centreM() + slice.widthM() + slice.widthSpreadM())) {
          bounded.add(
              new LaneSlice(
                  slice.aheadM(),
                  slice.centreM(),
                  factors.centre * slice.centreSpreadM(),
                  slice.widthM(),
                  factors.width * slice.widthSpreadM()));
        }
      }
    }
    return List.copyOf(bounded);
  }
}
