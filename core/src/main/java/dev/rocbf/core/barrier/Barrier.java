package dev.rocbf.core.barrier;

import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;

/** A barrier function with everything that its filter and its proof depend on. Immutable. */
public final class Barrier {
  private final Specification specification;
  private final Network function;
  private final boolean proved;

  /** Makes a barrier that has no proof. */
  public Barrier(Specification specification, Network function) {
    this(specification, function, false);
  }

  private Barrier(Specification specification, Network function, boolean proved) {
    this.specification = specification;
    this.function = function;
    this.proved = proved;
  }

  /**
   * Reads a barrier file. It counts as proved only if its proof was made for exactly this content.
   *
   * @throws dev.rocbf.core.BadInputException if the file is not a valid barrier
   */
  public static Barrier read(Path file) {
    return BarrierFile.read(file);
  }

  /** Writes this barrier atomically, with its proof if it has one. */
  public void write(Path file) {
    Json.write(file, BarrierFile.document(this));
  }

  /** Returns the claims and assumptions. */
  public Specification specification() {
    return specification;
  }

  /** Returns h. */
  public Network function() {
    return function;
  }

  /** Returns the greatest cross-track error in the safe set, as claimed. */
  public double limitM() {
    return specification.limit().crossTrackM();
  }

  /** Returns dX, the greatest error in the cross-track estimate that is allowed for. */
  public double estimationErrorM() {
    return specification.estimation().errorM();
  }

  /** Returns whether the verifier has proved this content. */
  public boolean proved() {
    return proved;
  }

  /** Returns this barrier marked as proved. Only a verifier that has proved it should call this. */
  public Barrier markedProved() {
    return new Barrier(specification, function, true);
  }

  /** Returns the SHA-256 of the specification and function, whatever the layout of their file. */
  public String contentHash() {
    return BarrierFile.contentHash(this);
  }

  /**
   * Returns h as the filter sees it, with speed and its integral brought into the envelope. For
   * many states a {@link Jet} is faster.
   */
  public double value(LaneState state) {
    Envelope envelope = specification.envelope();
    return new Jet(function)
        .at(
            envelope.speedMps().clamp(state.speedMps()),
            envelope.speedIntegral().clamp(state.speedIntegral()),
            state.crossTrackM(),
            state.headingErrorRad())
        .value();
  }
}
