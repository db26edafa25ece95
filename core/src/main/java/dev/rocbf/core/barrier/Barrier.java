package dev.rocbf.core.barrier;

import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A barrier function with everything that its filter and its proof depend on. Immutable. */
public final class Barrier {
  private final Specification specification;
  private final Network function;
  private final boolean proved;
  private final @Nullable String vehicle;

  /** Makes a barrier that has no proof. */
  public Barrier(Specification specification, Network function) {
    this(specification, function, false, null);
  }

  private Barrier(
      Specification specification, Network function, boolean proved, @Nullable String vehicle) {
    this.vehicle = vehicle;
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
    return new Barrier(specification, function, true, vehicle);
  }

  /** Returns the blueprint of the car that it was learned for; null if that is not known. */
  public @Nullable String vehicle() {
    return vehicle;
  }

  /** Returns this barrier as learned for a car. The name is a label, and no part of the proof. */
  public Barrier learnedFor(@Nullable String blueprint) {
    return new Barrier(specification, function, proved, blueprint);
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
