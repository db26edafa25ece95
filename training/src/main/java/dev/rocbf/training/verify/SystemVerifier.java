package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.internal.BoxProof;
import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.Hyperbox;
import dev.rocbf.core.system.internal.NetworkForms;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves a {@link SystemBarrier}, or finds a counterexample, by branch and bound in affine
 * arithmetic.
 */
public final class SystemVerifier {
  /** The boxes grow as a power of the states, so no proof is tried for more. */
  public static final int MOST_STATES = 4;

  /** For each claim; a few minutes of work. */
  public static final long DEFAULT_MAX_BOXES = 40_000_000;

  private static final int DRAWS = 2000;
  private static final long BOXES_ONCE_REFUTED = 300_000;

  private final ParsedSystem plant;
  private final NetworkForms network;
  private final PerceptronJet jet;
  private final Expressions limits;
  private final Expressions limitForms;

  private SystemVerifier(SystemBarrier barrier) {
    plant = barrier.plant();
    network = new NetworkForms(barrier.function(), plant.axes);
    jet = new PerceptronJet(barrier.function());
    limits = plant.safe();
    limitForms = plant.safe();
  }

  /** Any proof that the barrier carries is ignored. */
  public static SystemVerification verify(SystemBarrier barrier, long maxBoxes) {
    SystemBarrier plain = barrier.with(barrier.alpha(), barrier.tickS());
    if (barrier.plant().states > MOST_STATES) {
      return new SystemVerification(plain, List.of());
    }
    SystemVerifier verifier = new SystemVerifier(plain);
    List<SystemVerification.Finding> findings =
        new ArrayList<>(
            List.of(
                verifier.notEmpty(maxBoxes),
                verifier.safe(maxBoxes),
                verifier.insideDomain(maxBoxes)));
    boolean refuted = findings.stream().anyMatch(finding -> finding.verdict() == Verdict.REFUTED);
    findings.add(
        verifier.invariant(plain, refuted ? Math.min(maxBoxes, BOXES_ONCE_REFUTED) : maxBoxes));
    SystemVerification found = new SystemVerification(plain, List.copyOf(findings));
    return found.verdict() == Verdict.PROVED
        ? new SystemVerification(plain.markedProved(), found.findings())
        : found;
  }

  /** That h is negative wherever a state is not excused. */
  private BoxProof negative(
      List<Hyperbox> boxes,
      Predicate<Hyperbox> excusedOver,
      Predicate<double[]> excusedAt,
      long maxBoxes) {
    return BoxProof.of(
        new BoxProof.Claim() {
          @Override
          public int judge(Hyperbox box) {
            return excusedOver.test(box) || network.over(box).high() < 0
                ? BoxProof.HOLDS
                : BoxProof.cutOf(box, plant.domain);
          }

          @Override
          public double @Nullable [] counterexample(Hyperbox box) {
            double[] state = box.centre();
            return !excusedAt.test(state) && jet.at(state) >= 0 ? state : null;
          }
        },
        boxes,
        maxBoxes);
  }

  private SystemVerification.Finding notEmpty(long maxBoxes) {
    // Nearly every set is hit at once, where a search would go on to gather more of its states.
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 1; draw <= DRAWS; draw++) {
      double[] state = plant.domain.draw(random);
      if (network.over(new Hyperbox(plant.axes).set(state, state)).low() >= 0) {
        return new SystemVerification.Finding(
            SystemVerification.Claim.NOT_EMPTY, Verdict.PROVED, draw, List.of(), "");
      }
    }
    BoxProof empty = negative(List.of(plant.stateDomain()), box -> false, state -> false, maxBoxes);
    Verdict verdict =
        empty.proved()
            ? Verdict.REFUTED
            : empty.counterexamples().isEmpty() ? Verdict.UNDECIDED : Verdict.PROVED;
    return new SystemVerification.Finding(
        SystemVerification.Claim.NOT_EMPTY,
        verdict,
        empty.work(),
        List.of(),
        verdict == Verdict.REFUTED ? "h is negative all over the domain" : "");
  }

  private SystemVerification.Finding safe(long maxBoxes) {
    BoxProof proof =
        negative(
            List.of(plant.stateDomain()),
            box -> Stream.of(limitForms.over(box)).allMatch(limit -> limit.low() >= 0),
            state -> broken(state) < 0,
            maxBoxes);
    return finding(
        SystemVerification.Claim.SAFE,
        proof,
        plant.states,
        state ->
            valueAt(state) + ", but " + plant.system.safe().get(broken(state)) + " is negative");
  }

  /** The first limit that a state breaks; negative if none. */
  private int broken(double[] state) {
    double[] values = limits.at(state);
    return IntStream.range(0, values.length).filter(i -> !(values[i] >= 0)).findFirst().orElse(-1);
  }

  private SystemVerification.Finding insideDomain(long maxBoxes) {
    List<Hyperbox> faces = new ArrayList<>();
    for (int i = 0; i < plant.states; i++) {
      for (double end :
          plant.mayExit(i)
              ? new double[0]
              : new double[] {plant.domain.low[i], plant.domain.high[i]}) {
        Hyperbox face = plant.stateDomain();
        face.low[i] = end;
        face.high[i] = end;
        faces.add(face);
      }
    }
    return finding(
        SystemVerification.Claim.INSIDE_DOMAIN,
        negative(faces, box -> false, state -> false, maxBoxes),
        plant.states,
        state -> valueAt(state) + " on the domain's edge");
  }

  private SystemVerification.Finding invariant(SystemBarrier barrier, long maxBoxes) {
    Window window = new Window(plant, barrier.function(), barrier.alpha(), barrier.tickS());
    return finding(
        SystemVerification.Claim.INVARIANT,
        BoxProof.of(window, List.of(window.estimates()), maxBoxes),
        plant.axes,
        estimate ->
            valueAt(estimate)
                + ", and no input within the limits meets the condition at every state that this estimate may be of");
  }

  private String valueAt(double[] state) {
    return String.format(Locale.ROOT, "h = %.4g", jet.at(state));
  }

  private SystemVerification.Finding finding(
      SystemVerification.Claim claim,
      BoxProof proof,
      int axes,
      Function<double[], String> trouble) {
    if (!proof.counterexamples().isEmpty()) {
      double[] first = proof.counterexamples().get(0);
      return new SystemVerification.Finding(
          claim,
          Verdict.REFUTED,
          proof.work(),
          proof.counterexamples(),
          "counterexample at " + plant.describe(first, axes) + ": " + trouble.apply(first));
    }
    return new SystemVerification.Finding(
        claim,
        proof.proved() ? Verdict.PROVED : Verdict.UNDECIDED,
        proof.work(),
        proof.open(),
        proof.proved() ? "" : "open near " + plant.describe(proof.open().get(0), axes));
  }
}
