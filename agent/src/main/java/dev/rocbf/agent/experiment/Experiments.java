package dev.rocbf.agent.experiment;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Sweep;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Drives a {@link Study} and writes its tables and plots. */
public final class Experiments {
  private static final int TRAINING_STARTS = 250;
  private static final int TEST_STARTS = 300;
  private static final int CAMERA_STARTS = 200;

  /** The injected errors. The last is the paper's dX. */
  private static final double[] ERRORS_M = {0, 0.1, 0.2, 0.3, 0.5};

  private final Study study;
  private final Fleet fleet;
  private final Progress progress;
  private final Barrier barrier;
  private final Scenario training;
  private final Findings findings;

  private Experiments(Study study, Fleet fleet, Path out, Progress progress) {
    this.study = study;
    this.fleet = fleet;
    this.progress = progress;
    // The paper has no guard.
    barrier = Barrier.read(study.models().resolve(Agent.BARRIER_FILE)).withGuard(null);
    training = study.onTrainingCourse(barrier.specification().holds());
    findings = new Findings(out, barrier);
  }

  /**
   * Runs the study's parts. The results are written after each, so a failure keeps the earlier
   * ones.
   *
   * @param baseline gives the barrier to compare with the robust one, if that part is run
   */
  public static List<Outcome> run(
      Study study, UnaryOperator<Barrier> baseline, Fleet fleet, Path out, Progress progress) {
    Experiments experiments = new Experiments(study, fleet, out, progress);
    List<Outcome> outcomes = List.of();
    for (Study.Part part : new TreeSet<>(study.parts())) {
      switch (part) {
        case STATE -> experiments.onTrueState();
        case CAMERA -> experiments.fromCamera();
        case FRAMES -> experiments.frameByFrame();
        case BASELINE -> experiments.against(baseline);
      }
      outcomes = experiments.findings.write();
    }
    return outcomes;
  }

  private void onTrueState() {
    findings.section("State-based", "The filter is given the true cross-track error.");
    show(contest("state-training", training, study.startsOr(TRAINING_STARTS)));
    show(
        contest(
            "state-test",
            study.onTestCourse(barrier.specification().holds()),
            study.startsOr(TEST_STARTS)));
  }

  private void fromCamera() {
    findings.section(
        "Camera-based",
        "The filter is given the estimator's state, from the network and typical sensors, on the training course.");
    fromCamera("camera", "sensors", "typical");
  }

  private void frameByFrame() {
    findings.section(
        "Camera-based, as in the paper",
        "The filter is given each frame's own estimate and the exact heading, on the training course.");
    fromCamera("frames", "tracker", "false");
  }

  private void fromCamera(String name, String key, String value) {
    Contest contest =
        contest(
            name,
            training.with(Map.of("state", "camera", key, value)),
            study.startsOr(CAMERA_STARTS));
    show(contest);
    findings.add(name + "-estimates", Charts.estimates(contest, barrier.estimationErrorM()));
  }

  private void against(UnaryOperator<Barrier> source) {
    int starts = study.startsOr(CAMERA_STARTS);
    // The expert goes first, so that a mistake in the map or course shows before any training.
    List<Trace> expert = expert("baseline", training, starts);
    Barrier baseline = source.apply(barrier);
    List<Contest> robust = underErrors("robust", barrier, expert);
    List<Contest> plain = underErrors("baseline", baseline, expert);
    findings.section(
        "Robust against baseline",
        "The baseline is learned with dF, dG and dX all zero. On the training course, the estimate"
            + " is moved towards the lane's centre by the error in each row's name, in metres.");
    findings.add("baseline-peaks", Charts.peaks(ERRORS_M, robust, plain, barrier));
    findings.add("baseline-safe-sets", Charts.safeSets(barrier, baseline));
    // The greatest of the errors that the robust barrier is proved for.
    int covered =
        (int) Arrays.stream(ERRORS_M).filter(errorM -> errorM <= barrier.estimationErrorM()).count()
            - 1;
    for (Contest contest : List.of(robust.get(covered), plain.get(covered))) {
      findings.add(contest.name() + "-starts", Charts.starts(contest));
    }
  }

  private List<Contest> underErrors(String kind, Barrier filter, List<Trace> expert) {
    List<Contest> contests = new ArrayList<>();
    for (double errorM : ERRORS_M) {
      String name = kind + "-" + errorM;
      Scenario scenario =
          training.with("estimation_error", "{type: worst, bound_m: " + errorM + "}");
      Contest contest = new Contest(name, drive(name, scenario, filter, expert.size()), expert);
      findings.add(contest);
      contests.add(contest);
    }
    return contests;
  }

  private void show(Contest contest) {
    findings.add(contest);
    findings.add(contest.name() + "-starts", Charts.starts(contest));
    findings.add(contest.name() + "-cross-track", Charts.crossTrack(contest, barrier.limitM()));
    findings.add(contest.name() + "-heading", Charts.heading(contest));
  }

  private Contest contest(String name, Scenario scenario, int starts) {
    return new Contest(
        name, drive(name, scenario, barrier, starts), expert(name, scenario, starts));
  }

  private List<Trace> expert(String name, Scenario scenario, int starts) {
    return drive(
        name + ", the expert",
        scenario.with(Map.of("state", "truth", "nominal", "pid", "sensors", "ideal")),
        null,
        starts);
  }

  private List<Trace> drive(String label, Scenario scenario, @Nullable Barrier filter, int starts) {
    List<Trace> traces = new ArrayList<>();
    try (Agent agent = Agent.load(scenario, study.models()).withBarrier(filter)) {
      Sweep.run(
          agent, fleet, new Sweep.Extent(label, starts, 0), progress, Trace::drive, traces::add);
    }
    return traces;
  }
}
