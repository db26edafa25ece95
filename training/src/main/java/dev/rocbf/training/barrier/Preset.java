package dev.rocbf.training.barrier;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.io.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Named settings for learning a barrier. */
public enum Preset {
  /** The bundled barrier's: a network, proved. */
  DEFAULT,
  /** The same with random Fourier features, over a smaller domain since they never die away. */
  FOURIER,
  /** The default with dF, dG and dX all zero: the paper's baseline, a plain learned CBF. */
  BASELINE,
  /** The default with the paper's tuned margin for estimation error, which cannot be proved. */
  PAPER_MARGIN,
  /** The paper's literal settings for its state-based barrier. */
  PAPER,
  /** The paper's literal settings for its camera-based barrier, with dX = 0.5 m. */
  PAPER_CAMERA;

  /** Returns the preset of a name such as {@code paper-camera}. */
  public static Preset named(String name) {
    List<String> names =
        Arrays.stream(values())
            .map(preset -> preset.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (index < 0) {
      throw new BadInputException("no preset is named " + name + "; " + Spelling.hint(name, names));
    }
    return values()[index];
  }

  /** Returns the settings. */
  public BarrierOptions options() {
    BarrierOptions base = BarrierOptions.DEFAULT;
    return switch (this) {
      case DEFAULT -> base;
      case FOURIER ->
          base.with("function.type", BarrierOptions.FunctionClass.FOURIER)
              .with("envelope.cross_track_m", List.of(-2.5, 2.5))
              .with("envelope.heading_error_rad", List.of(-1.2, 1.2));
      case BASELINE -> base.with("model_errors", false).withEstimationErrorM(0);
      case PAPER_MARGIN ->
          base.with("margin.form", BarrierOptions.MarginForm.LIPSCHITZ)
              .with("proof_rounds", 0)
              .with("attempts", 1);
      case PAPER -> paper(0);
      case PAPER_CAMERA -> paper(0.5);
    };
  }

  /** Returns whether the settings come with the paper's car, and not with one that is fitted. */
  public boolean usesPaperModel() {
    return this == PAPER || this == PAPER_CAMERA;
  }

  /** Section 6 of the paper; the solver's settings are those of its authors' code. */
  private static BarrierOptions paper(double estimationErrorM) {
    BarrierOptions base = BarrierOptions.DEFAULT;
    return new BarrierOptions(
        base.seed(),
        new Region(2, 1),
        new Region(0, 0),
        base.envelope(),
        estimationErrorM,
        new BarrierOptions.Margin(
            BarrierOptions.MarginForm.LIPSCHITZ, base.margin().steps(), 0.1, 0.1),
        /* alpha= */ 1,
        /* maxSteerTan= */ 1,
        /* previewS= */ 0,
        /* modelErrors= */ true,
        new BarrierOptions.Shape(
            BarrierOptions.FunctionClass.MLP,
            List.of(32, 16),
            base.function().features(),
            base.function().bandwidth(),
            true),
        new BarrierOptions.Labelling(true, 0, 200, 0.4, 0, 1),
        new BarrierOptions.Gammas(0.05, 0.05, 0.01),
        new BarrierOptions.Solver(2000, 0, 0.005, 0.05, 0.01, 0.01, false),
        /* attempts= */ 1,
        /* proofRounds= */ 0);
  }
}
