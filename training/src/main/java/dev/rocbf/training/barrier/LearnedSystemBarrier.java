package dev.rocbf.training.barrier;

import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.SystemFilter;
import dev.rocbf.training.verify.SystemVerification;
import java.nio.file.Path;
import java.util.List;

/** A barrier for any system, with what became of its proof and the data that it came from. */
public final class LearnedSystemBarrier {
  private final SystemVerification verification;
  private final List<double[]> points;
  private final double heldShare;

  LearnedSystemBarrier(SystemVerification verification, List<double[]> points) {
    this.verification = verification;
    this.points = points;
    SystemFilter filter = new SystemFilter(verification.barrier());
    heldShare = (double) points.stream().filter(filter::inSet).count() / points.size();
  }

  /** It carries its proof, if that closed. */
  public SystemBarrier barrier() {
    return verification.barrier();
  }

  /** The last attempt at a proof. */
  public SystemVerification verification() {
    return verification;
  }

  /** Whether a proof was tried, and did not close. */
  public boolean failed() {
    return !barrier().proved() && !verification.findings().isEmpty();
  }

  /** The share of the demonstrated rows that lie in the set. */
  public double heldShare() {
    return heldShare;
  }

  /** Writes a page with the verdict, and the set over the data in slices. */
  public void writeReport(Path file) {
    SystemReport.of(verification, points, heldShare()).write(file);
  }
}
