package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.model.VehicleModel;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Everything that can be set about learning a barrier. {@link Preset} has the named settings.
 *
 * @param seed the same seed and data give the same barrier
 * @param limit the safe set must lie within this region
 * @param holds the safe set must contain this region; a size of zero is taken from the data, about
 *     the driver's line
 * @param estimationErrorM dX
 * @param alpha the rate, in 1/s, at which h may fall towards zero
 * @param previewS the filter passes only inputs that could be held this long; zero turns that off
 * @param modelErrors false takes the model as exact, as the paper's baseline does
 * @param attempts how many sets of hyperparameters may be tried
 * @param proofRounds how often one attempt may train on counterexamples; zero asks for no proof
 */
public record BarrierOptions(
    long seed,
    Region limit,
    Region holds,
    Envelope envelope,
    double estimationErrorM,
    Margin margin,
    double alpha,
    double maxSteerTan,
    double previewS,
    boolean modelErrors,
    Shape function,
    Labelling data,
    Gammas gamma,
    Solver solver,
    int attempts,
    int proofRounds) {
  /** A network that is proved, and whose set the demonstrations shape. */
  public static final BarrierOptions DEFAULT =
      new BarrierOptions(
          /* seed= */ 1,
          /* limit= */ new Region(0.85, 0.6),
          /* holds= */ new Region(0, 0),
          Envelope.DEFAULT,
          /* estimationErrorM= */ 0.2,
          new Margin(MarginForm.WINDOW, 8, 0.1, 0.1),
          /* alpha= */ 1,
          /* maxSteerTan= */ 1,
          /* previewS= */ 0.7,
          /* modelErrors= */ true,
          new Shape(FunctionClass.MLP, List.of(32, 16), 150, 1.2, false),
          new Labelling(false, 48, 200, 0.1, 6000, 0.5),
          new Gammas(0.05, 0.05, 0.01),
          new Solver(2000, 128, 0.005, 0.05, 1e-6, 1e-3, true),
          /* attempts= */ 4,
          /* proofRounds= */ 8);

  /** Rejects settings that cannot work. */
  public BarrierOptions {
    Require.notNegative("estimation_error_m", estimationErrorM);
    Require.positive("attempts", attempts);
    Require.notNegative("proof_rounds", proofRounds);
    if (holds.crossTrackM() >= limit.crossTrackM()
        || holds.headingErrorRad() >= limit.headingErrorRad()) {
      throw new IllegalArgumentException(
          "holds must be smaller than limit, in cross_track_m and in heading_error_rad");
    }
    if (estimationErrorM >= limit.crossTrackM()) {
      throw new IllegalArgumentException(
          "estimation_error_m must be below the limit of "
              + limit.crossTrackM()
              + " m, or no estimate shows the car to be in its lane");
    }
    // The specification checks the rest.
    Specification unused =
        new Specification(
            limit,
            holds,
            envelope,
            VehicleModel.PAPER,
            margin.estimation(estimationErrorM),
            alpha,
            maxSteerTan,
            previewS);
  }

  /** How estimation error is allowed for; see {@link Estimation}. */
  public enum MarginForm {
    /** The condition at every cross-track error within dX of the estimate. */
    WINDOW,
    /** The paper's: the condition at the estimate, less a tuned margin. */
    LIPSCHITZ
  }

  /**
   * The allowance for estimation error.
   *
   * @param steps how many steps the filter cuts a window into
   * @param constant the paper's Lip1
   * @param perSteer the paper's Lip2
   */
  public record Margin(MarginForm form, int steps, double constant, double perSteer) {
    Estimation estimation(double errorM) {
      return form == MarginForm.WINDOW
          ? new Estimation.Window(errorM, steps, 0, Axes.ZERO)
          : new Estimation.Lipschitz(errorM, constant, perSteer);
    }
  }

  /** The paper's two classes of function. */
  public enum FunctionClass {
    /** A network of tanh layers. */
    MLP,
    /** A weighted sum of fixed random cosines, for which the problem is convex. */
    FOURIER
  }

  /**
   * The form of h.
   *
   * @param hidden the widths of the network's layers
   * @param features the number of Fourier features
   * @param bandwidth the spread of their frequencies, on states scaled to the limit
   * @param usesSpeed whether h may depend on v and d as well as on c and theta
   */
  public record Shape(
      FunctionClass type, List<Integer> hidden, int features, double bandwidth, boolean usesSpeed) {
    private static final int MAX_WIDTH = 2048;
    private static final int MAX_DEPTH = 8;

    /** Rejects empty and enormous functions. */
    public Shape {
      hidden = List.copyOf(hidden);
      Require.positive("bandwidth", bandwidth);
      if (hidden.isEmpty()
          || hidden.size() > MAX_DEPTH
          || Stream.concat(hidden.stream(), Stream.of(features))
              .anyMatch(width -> width < 1 || width > MAX_WIDTH)) {
        throw new IllegalArgumentException(
            "hidden needs 1 to "
                + MAX_DEPTH
                + " layers; each, and features, must be 1 to "
                + MAX_WIDTH);
      }
    }
  }

  /**
   * How demonstrations become safe and unsafe points.
   *
   * @param mirror whether to add the mirror image of every demonstration
   * @param gridCells the data are thinned on a grid of this many cells a side over (c, theta), and
   *     distances are taken in that plane, scaled to the limit. Zero keeps every point and the
   *     plain distance between states, as the paper does
   * @param neighbours k of boundary point detection
   * @param boundaryShare the share of points labelled as boundary, which sets the paper's eta
   * @param outsidePoints how many more unsafe points are drawn from everywhere outside the data
   * @param lipschitz the paper's L_h, which sets the buffer between safe and unsafe points
   */
  public record Labelling(
      boolean mirror,
      int gridCells,
      int neighbours,
      double boundaryShare,
      int outsidePoints,
      double lipschitz) {
    /** Rejects counts and shares out of range. */
    public Labelling {
      Require.between("grid_cells", gridCells, 0, 1000);
      Require.between("neighbours", neighbours, 1, 10_000);
      Require.between("boundary_share", boundaryShare, 0.001, 0.9);
      Require.between("outside_points", outsidePoints, 0, 1_000_000);
      Require.positive("lipschitz", lipschitz);
    }
  }

  /** The margins of the three constraints. */
  public record Gammas(double safe, double unsafe, double dynamics) {
    /** Rejects margins that are not positive. */
    public Gammas {
      Require.positive("each margin", safe, unsafe, dynamics);
    }
  }

  /**
   * The primal-dual iteration.
   *
   * @param batch constraints of each kind in a step; zero for all
   * @param weightPenalty on the sum of the squared weights
   * @param gradientPenalty on the squared gradient of h at the demonstrations
   * @param balanced whether each kind of constraint counts by its mean, under a falling learning
   *     rate. Otherwise they are summed at a constant rate, as in the paper
   */
  public record Solver(
      int steps,
      int batch,
      double learningRate,
      double dualStep,
      double weightPenalty,
      double gradientPenalty,
      boolean balanced) {
    /** Rejects negative settings. */
    public Solver {
      Require.positive("steps and learning_rate", steps, learningRate);
      Require.notNegative(
          "batch, dual_step and the penalties", batch, dualStep, weightPenalty, gradientPenalty);
    }
  }

  /**
   * Returns these options with some keys, such as {@code solver.steps}, changed together.
   *
   * @param changes each value as text; a list as {@code [1, 2]}
   * @throws dev.rocbf.core.BadInputException for an unknown key or a value out of range
   */
  public BarrierOptions with(Map<String, String> changes) {
    return Overrides.apply(this, BarrierOptions.class, changes);
  }

  /** Returns these options with one key changed. */
  public BarrierOptions with(String dottedKey, Object value) {
    return with(Map.of(dottedKey, value.toString()));
  }

  /** Returns these options with another seed. */
  public BarrierOptions withSeed(long otherSeed) {
    return with("seed", otherSeed);
  }

  /** Returns these options with another dX. */
  public BarrierOptions withEstimationErrorM(double errorM) {
    return with("estimation_error_m", errorM);
  }

  /** These options with the regions, envelope and filter settings of an existing barrier. */
  BarrierOptions claiming(Specification other) {
    return new BarrierOptions(
        seed,
        other.limit(),
        other.holds(),
        other.envelope(),
        estimationErrorM,
        margin,
        other.alpha(),
        other.maxSteerTan(),
        other.previewS(),
        modelErrors,
        function,
        data,
        gamma,
        solver,
        attempts,
        proofRounds);
  }

  Specification specification(VehicleModel model) {
    return new Specification(
        limit,
        holds,
        envelope,
        modelErrors ? model : model.withErrors(ErrorBounds.NONE),
        margin.estimation(estimationErrorM),
        alpha,
        maxSteerTan,
        previewS);
  }
}
