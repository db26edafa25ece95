package dev.rocbf.core.barrier;

import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A barrier function with everything that its filter and its proof depend on. Immutable. */
public final class Barrier {
  private final Specification specification;
  private final Network function;
  private final @Nullable Narrowing narrowing;
  private final boolean proved;
  private final @Nullable String vehicle;
  private final @Nullable Guard guard;
  private final boolean guardProved;

  /** Worked out when first needed, and shared by all its filters. */
  private volatile @Nullable List<SpeedCell> cells;

  private volatile @Nullable List<SetCell> setCells;

  /** Makes a barrier that has no proof. */
  public Barrier(Specification specification, Network function) {
    this(specification, function, null, false, null, null, false);
  }

  private Barrier(
      Specification specification,
      Network function,
      @Nullable Narrowing narrowing,
      boolean proved,
      @Nullable String vehicle,
      @Nullable Guard guard,
      boolean guardProved) {
    this.guardProved = guardProved;
    this.narrowing = narrowing;
    this.vehicle = vehicle;
    this.guard = guard;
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

  /**
   * Returns whether the verifier has proved it for its idealised model; see {@link ProofCoverage}.
   */
  public boolean proved() {
    return proved;
  }

  /** Returns this barrier marked as proved. Only a verifier that has proved it should call this. */
  public Barrier markedProved() {
    return new Barrier(specification, function, narrowing, true, vehicle, guard, guardProved);
  }

  /** Returns the blueprint of the car that it was learned for; null if that is not known. */
  public @Nullable String vehicle() {
    return vehicle;
  }

  /** Returns false if it is known to be another car's. */
  public boolean suits(String blueprint) {
    return vehicle == null || spelling(vehicle).equals(spelling(blueprint));
  }

  /** CARLA 0.9.12 put an underscore into some names, as in {@code vehicle.lincoln.mkz_2017}. */
  private static String spelling(String blueprint) {
    return blueprint.replace("_", "");
  }

  /** Returns this barrier as learned for a car. The name is a label, and no part of the proof. */
  public Barrier learnedFor(@Nullable String blueprint) {
    return new Barrier(specification, function, narrowing, proved, blueprint, guard, guardProved);
  }

  /**
   * Returns what acts after the filter to keep the whole body in the lane; null if nothing does.
   */
  public @Nullable Guard guard() {
    return guard;
  }

  /** Returns this barrier with another guard, or with none. That guard has no proof yet. */
  public Barrier withGuard(@Nullable Guard other) {
    return new Barrier(specification, function, narrowing, proved, vehicle, other, false);
  }

  /**
   * Returns how the set shrinks with speed. If that was not learned, it keeps its sideways speed
   * beyond the envelope.
   */
  public Narrowing narrowing() {
    return narrowing != null
        ? narrowing
        : new Narrowing(
            0, List.of(new Narrowing.Step(specification.envelope().speedMps().high(), 1, 1)));
  }

  @Nullable Narrowing learnedNarrowing() {
    return narrowing;
  }

  /** Returns this barrier with a set that shrinks so, and with no proof yet. */
  public Barrier narrowedBy(Narrowing other) {
    return new Barrier(specification, function, other, false, vehicle, guard, false);
  }

  /** Returns this barrier without its proofs. */
  public Barrier unproved() {
    return new Barrier(specification, function, narrowing, false, vehicle, guard, false);
  }

  List<SetCell> setCells() {
    List<SetCell> known = setCells;
    if (known == null) {
      known = SetCell.of(Objects.requireNonNull(guard), narrowing(), cells());
      setCells = known;
    }
    return known;
  }

  /**
   * Whether h is taken through the narrowing. A guard of version 3 shows only its filter the
   * narrowed state.
   */
  boolean narrows() {
    return narrowing != null || (guard != null && guard.safeSet() != null);
  }

  List<SpeedCell> cells() {
    List<SpeedCell> known = cells;
    if (known == null) {
      known = SpeedCell.of(Objects.requireNonNull(guard));
      cells = known;
    }
    return known;
  }

  /** Returns whether the verifier has proved its guard, and so the loop that really runs. */
  public boolean guardProved() {
    return guardProved;
  }

  /** Returns this barrier with its guard marked as proved. Only a verifier should call this. */
  public Barrier markedGuardProved() {
    return new Barrier(specification, function, narrowing, proved, vehicle, guard, guard != null);
  }

  /** Returns the highest speed that it is made for: its guard's, or else its envelope's. */
  public double topSpeedMps() {
    return guard == null ? specification.envelope().speedMps().high() : guard.topSpeedMps();
  }

  /**
   * Returns the SHA-256 of the specification, function and guard, whatever the layout of their
   * file.
   */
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
            narrows()
                ? narrowing().crossTrackM(state.speedMps(), state.crossTrackM())
                : state.crossTrackM(),
            state.headingErrorRad() * (narrows() ? narrowing().heading(state.speedMps()) : 1))
        .value();
  }
}
