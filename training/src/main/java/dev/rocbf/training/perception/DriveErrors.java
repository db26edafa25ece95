package dev.rocbf.training.perception;

import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.ReadingErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Fits {@link ReadingErrors} to frames that were taken along drives, mostly by moments. */
final class DriveErrors {
  private static final int FEWEST_DRIVES = 30;

  /** Frames up to the first distance apart are close, and from the second on they are far apart. */
  private static final double CLOSE_M = 2.5;

  private static final double FAR_M = 25;

  /** The lane is compared between frames at these arc lengths, where it steers the car most. */
  private static final List<Double> ALONG_M = List.of(6.0, 9.0, 12.0, 18.0);

  private static final double BOUND_DEVIATIONS = 3;

  /** No drive shows that an error lasts for ever, or that nothing in it is new. */
  private static final double LEAST_SHARE = 0.1;

  /** A frame's errors at {@link #ALONG_M}; null where it has no reading. */
  private record Read(double sM, List<CurveTruth.@Nullable Miss> misses) {}

  private DriveErrors() {}

  /** Null if the frames hold too few drives that are long enough. */
  static @Nullable ReadingErrors fit(List<Scored> frames, Calibration calibration) {
    Map<String, List<Read>> byDrive = new TreeMap<>();
    for (Scored frame : frames) {
      Sample sample = frame.sample();
      LaneCurve own = LaneCurve.own(frame.judgedBy(calibration).lanes(), LaneCurve.Way.THROUGH);
      if (own != null && sample.drive() != null) {
        List<CurveTruth.Miss> misses = CurveTruth.misses(sample, own);
        List<CurveTruth.@Nullable Miss> chosen = new ArrayList<>();
        for (double alongM : ALONG_M) {
          chosen.add(
              misses.stream()
                  .filter(miss -> Math.abs(miss.point().alongM() - alongM) < 0.6)
                  .findFirst()
                  .orElse(null));
        }
        byDrive
            .computeIfAbsent(
                sample.folder() + " " + sample.drive().episode(), absent -> new ArrayList<>())
            .add(new Read(sample.drive().sM(), chosen));
      }
    }
    List<List<Read>> drives =
        byDrive.values().stream()
            .filter(drive -> drive.get(drive.size() - 1).sM - drive.get(0).sM > FAR_M)
            .toList();
    return drives.size() < FEWEST_DRIVES ? null : fit(drives, calibration.level());
  }

  private static @Nullable ReadingErrors fit(List<List<Read>> drives, double level) {
    ToDoubleFunction<CurveTruth.Miss> deviations =
        miss -> BOUND_DEVIATIONS * clipped(miss) / miss.point().boundM();
    double variance = covariance(drives, 0, 0, deviations);
    double close = covariance(drives, Double.MIN_VALUE, CLOSE_M, deviations) / variance;
    double far = covariance(drives, FAR_M, Double.POSITIVE_INFINITY, deviations) / variance;
    if (!Double.isFinite(close + far)) {
      return null;
    }
    double lasting = Math.max(LEAST_SHARE, Math.min(1 - 2 * LEAST_SHARE, far));
    double fresh = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE - lasting, 1 - close));
    // The area under an exponential is its height times its length.
    double area = 0;
    for (double fromM = 0; fromM < FAR_M; fromM += CLOSE_M) {
      double alike =
          covariance(drives, fromM + Double.MIN_VALUE, fromM + CLOSE_M, deviations) / variance;
      area += Double.isNaN(alike) ? 0 : CLOSE_M * (alike - far);
    }
    double longestM =
        drives.stream()
            .mapToDouble(drive -> drive.get(drive.size() - 1).sM - drive.get(0).sM)
            .max()
            .orElseThrow();
    return new ReadingErrors(
        rounded(
            Math.max(
                size(drives, FAR_M, Double.POSITIVE_INFINITY, DriveErrors::clipped, miss -> 1),
                coveringOffsetM(drives, lasting, level))),
        rounded(
            size(
                drives,
                FAR_M,
                Double.POSITIVE_INFINITY,
                DriveErrors::clipped,
                miss -> miss.point().alongM())),
        // No bend lasts as far as the other errors do.
        rounded(
            size(
                drives,
                Double.MIN_VALUE,
                CLOSE_M,
                DriveErrors::clipped,
                miss -> miss.point().aheadM() * Math.sin(miss.point().headingRad()))),
        rounded(lasting),
        Math.rint(2 * longestM),
        rounded(fresh),
        rounded(Math.max(CLOSE_M, area / (1 - lasting - fresh))));
  }

  /**
   * The least offset that explains the mean error of that share of drives. Most roads are read with
   * none, and a few with one that never ends, as beside a double line: moments would miss those.
   */
  private static double coveringOffsetM(
      List<List<Read>> drives, double lastingShare, double level) {
    double[] neededM =
        drives.stream().mapToDouble(drive -> offsetOf(drive, lastingShare)).sorted().toArray();
    return neededM[(int) Math.ceil(level * neededM.length) - 1];
  }

  /** What one drive's nearest readings need of it, beyond the lasting share of their own bounds. */
  private static double offsetOf(List<Read> drive, double lastingShare) {
    double weights = 0;
    double errorsM = 0;
    double boundsM = 0;
    for (Read frame : drive) {
      CurveTruth.Miss miss = frame.misses.get(0);
      if (miss != null) {
        double weight = 1 / Math.pow(miss.point().boundM(), 2);
        weights += weight;
        errorsM += weight * clipped(miss);
        boundsM += weight * miss.point().boundM();
      }
    }
    double excess = errorsM * errorsM - lastingShare * boundsM * boundsM;
    return excess > 0 ? Math.sqrt(excess) / weights / BOUND_DEVIATIONS : 0;
  }

  /** An error beyond its bound is refused by the estimator, and so does not count in full. */
  private static double clipped(CurveTruth.Miss miss) {
    double boundM = miss.point().boundM();
    return Math.max(-boundM, Math.min(boundM, miss.errorM()));
  }

  /**
   * The standard deviation of a shared error that moves each point by its lever, by least squares.
   */
  private static double size(
      List<List<Read>> drives,
      double fromM,
      double toM,
      ToDoubleFunction<CurveTruth.Miss> error,
      ToDoubleFunction<CurveTruth.Miss> lever) {
    ToDoubleFunction<CurveTruth.Miss> weight =
        miss -> lever.applyAsDouble(miss) / Math.pow(miss.point().boundM(), 2);
    double variance =
        covariance(
                drives, fromM, toM, miss -> weight.applyAsDouble(miss) * error.applyAsDouble(miss))
            / covariance(
                drives, fromM, toM, miss -> weight.applyAsDouble(miss) * lever.applyAsDouble(miss));
    return variance > 0 ? Math.sqrt(variance) : 0;
  }

  /** The mean product of a figure, over the pairs of a drive's frames that are that far apart. */
  private static double covariance(
      List<List<Read>> drives, double fromM, double toM, ToDoubleFunction<CurveTruth.Miss> figure) {
    double sum = 0;
    long count = 0;
    for (List<Read> drive : drives) {
      for (Read first : drive) {
        for (Read second : drive) {
          double apartM = second.sM - first.sM;
          for (int i = 0; apartM >= fromM && apartM <= toM && i < ALONG_M.size(); i++) {
            CurveTruth.Miss one = first.misses.get(i);
            CurveTruth.Miss other = second.misses.get(i);
            if (one != null && other != null) {
              sum += figure.applyAsDouble(one) * figure.applyAsDouble(other);
              count++;
            }
          }
        }
      }
    }
    return sum / (double) count;
  }

  private static double rounded(double value) {
    return Math.rint(10_000 * value) / 10_000;
  }
}
