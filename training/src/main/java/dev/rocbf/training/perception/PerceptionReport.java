package dev.rocbf.training.perception;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Page;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.FrameFiles;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.SpreadFactors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The page that shows how a network was trained and how well it measures. */
final class PerceptionReport {
  static final String FILE = "report.html";

  private static final int WORST_FRAMES = 12;
  private static final int MOST_DOTS = 3000;
  private static final int BINS = 50;
  private static final int PICTURE_WIDTH_PX = 384;
  private static final int JPEG_QUALITY = 85;

  private final List<Scored> scored;
  private final List<Scored> accepted;
  private final List<Scored> declined;
  private final Calibration calibration;

  private PerceptionReport(List<Scored> scored, Calibration calibration) {
    this.scored = scored;
    this.calibration = calibration;
    accepted = scored.stream().filter(frame -> frame.acceptedBy(calibration)).toList();
    declined = scored.stream().filter(frame -> !frame.acceptedBy(calibration)).toList();
  }

  /**
   * Writes the page into a folder.
   *
   * @param scored frames that the network was not trained on
   * @param training null if the network was only calibrated or checked
   */
  static void write(
      Path folder, PerceptionModel model, List<Scored> scored, @Nullable TrainingRecord training) {
    PerceptionReport report =
        new PerceptionReport(
            scored.stream().filter(frame -> frame.sample().inScope()).toList(),
            model.calibration());
    Page page = new Page("Lane network").headline("Lane network");
    report.summarise(page);
    if (training != null) {
      showTraining(page, training);
    }
    page.heading("Error")
        .plots(List.of(report.predictedAgainstTrue(), report.errors(), report.doubt()));
    report.showAhead(page);
    showRoads(page, Accuracy.of(scored, model.calibration(), 0).roads());
    report.showCameras(page);
    showWorst(page, "The worst accepted frames", report.accepted);
    showWorst(page, "The worst declined frames", report.declined);
    page.write(folder.resolve(FILE));
  }

  private void summarise(Page page) {
    Accuracy accuracy = Accuracy.of(scored, calibration, 0);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("mean bound", metres(accuracy.meanBoundM()));
    facts.put("largest bound", metres(calibration.errorBoundM()));
    facts.put("at a level of", percent(calibration.level()));
    facts.put("frames measured", accuracy.frames());
    facts.put("accepted", percent(accuracy.acceptedShare()));
    facts.put("of those, within their bound", percent(accuracy.coverage()));
    facts.put("their mean error", metres(accuracy.meanErrorM()));
    facts.put("their largest error", metres(accuracy.maxErrorM()));
    page.paragraph("On marked lanes, within " + metres(calibration.withinM()) + " of the centre.")
        .facts(facts);
  }

  private void showAhead(Page page) {
    List<List<Object>> rows =
        Accuracy.of(scored, calibration, 0).ahead().stream()
            .map(
                at ->
                    List.<Object>of(
                        metres(at.aheadM()),
                        percent(at.readShare()),
                        metres(at.centreErrorM()),
                        metres(at.centreBoundM()),
                        percent(at.centreCoverage()),
                        metres(at.widthErrorM()),
                        metres(at.widthBoundM()),
                        percent(at.widthCoverage())))
            .toList();
    if (!rows.isEmpty()) {
      page.heading("The lane ahead")
          .table(
              List.of(
                  "ahead",
                  "read",
                  "centre: mean error",
                  "mean bound",
                  "within it",
                  "width: mean error",
                  "mean bound",
                  "within it"),
              rows);
    }
  }

  private static void showRoads(Page page, List<Accuracy.OnRoad> roads) {
    if (!roads.isEmpty()) {
      page.heading("By kind of road")
          .paragraph(
              "By what the road truly does. The figures are of the car's own lane, up to 20 m along it.")
          .table(
              List.of("road", "frames", "read", "mean error", "mean bound", "within it"),
              roads.stream()
                  .map(
                      on ->
                          List.<Object>of(
                              Csv.cell(on.road()),
                              on.frames(),
                              percent(on.readShare()),
                              metres(on.meanErrorM()),
                              metres(on.meanBoundM()),
                              percent(on.coverage())))
                  .toList());
    }
  }

  private void showCameras(Page page) {
    List<List<Object>> rows = new ArrayList<>();
    CameraKinds.of(scored)
        .forEach(
            (kind, frames) -> {
              Accuracy own = Accuracy.of(frames, calibration, 0);
              rows.add(
                  List.of(
                      kind,
                      own.frames(),
                      percent(own.acceptedShare()),
                      metres(own.meanErrorM()),
                      metres(own.meanBoundM()),
                      percent(own.coverage())));
            });
    page.heading("By camera")
        .table(
            List.of("camera", "frames", "accepted", "mean error", "mean bound", "within it"), rows);
  }

  private static void showTraining(Page page, TrainingRecord training) {
    List<Epoch> epochs = training.epochs();
    double[] numbers = values(epochs, Epoch::number);
    double[] losses = values(epochs, Epoch::loss);
    double[] errorsM = values(epochs, Epoch::validationErrorM);
    Axis epoch = Axis.of("epoch", "");
    page.heading("Training")
        .paragraph(
            "%s frames, with %s from other %s to choose the best epoch: %s."
                .formatted(
                    training.trainingFrames(),
                    training.validationFrames(),
                    training.heldOut(),
                    training.options().recipe()))
        .plots(
            List.of(
                new Plot("Training loss", epoch, Axis.of("loss", "m").over(0, Double.NaN))
                    .line(Style.BLUE, numbers, losses)
                    .scatter(Style.BLUE, numbers, losses),
                new Plot("Validation", epoch, Axis.of("mean error", "m").over(0, Double.NaN))
                    .line(Style.BLUE, numbers, errorsM)
                    .scatter(Style.BLUE, numbers, errorsM)
                    .mark(Style.GREEN.dashed().named("kept"), training.bestEpoch())));
  }

  private Plot predictedAgainstTrue() {
    double[] endsM = {-calibration.withinM(), calibration.withinM()};
    double boundM = calibration.usualBoundM();
    return dots(
        new Plot(
                "Predicted against true",
                Axis.of("true cross-track error", "m"),
                Axis.of("predicted", "m"))
            .band(
                Style.GREEN.named("usual bound"),
                endsM,
                new double[] {endsM[0] - boundM, endsM[1] - boundM},
                new double[] {endsM[0] + boundM, endsM[1] + boundM}),
        frame -> frame.sample().crossTrackM(),
        frame -> frame.prediction().crossTrackM());
  }

  private Plot errors() {
    return new Plot("Errors of accepted frames", Axis.of("error", "m"), Axis.of("frames", "").log())
        .histogram(Style.BLUE, values(accepted, Scored::errorM), BINS)
        .mark(Style.RED.dashed().named("usual bound"), calibration.usualBoundM());
  }

  private Plot doubt() {
    SpreadFactors factors = calibration.factors();
    double mostM = calibration.errorBoundM();
    return dots(
            new Plot(
                "The network's own doubt", Axis.of("expected error", "m"), Axis.of("error", "m")),
            frame -> frame.prediction().spreadM(),
            Scored::errorM)
        .line(
            Style.RED.dashed().named("bound"),
            new double[] {0, calibration.maxSpreadM()},
            new double[] {factors == null ? mostM : 0, mostM});
  }

  private Plot dots(Plot plot, ToDoubleFunction<Scored> x, ToDoubleFunction<Scored> y) {
    int stride = 1 + scored.size() / MOST_DOTS;
    for (boolean wasAccepted : List.of(false, true)) {
      List<Scored> all = wasAccepted ? accepted : declined;
      List<Scored> shown =
          IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList();
      Style style = wasAccepted ? Style.BLUE.named("accepted") : Style.ORANGE.named("declined");
      if (!shown.isEmpty()) {
        plot.scatter(style.width(0.5), values(shown, x), values(shown, y));
      }
    }
    return plot;
  }

  private static void showWorst(Page page, String heading, List<Scored> frames) {
    if (!frames.isEmpty()) {
      page.heading(heading)
          .gallery(
              frames.stream()
                  .sorted(Comparator.comparingDouble(Scored::errorM).reversed())
                  .limit(WORST_FRAMES)
                  .map(PerceptionReport::picture)
                  .toList());
    }
  }

  private static Markup picture(Scored scored) {
    Sample sample = scored.sample();
    Frame frame = FrameFiles.read(sample.file());
    int widthPx = Math.min(PICTURE_WIDTH_PX, frame.widthPx());
    int heightPx = Math.max(1, frame.heightPx() * widthPx / frame.widthPx());
    return Page.picture(
        "image/jpeg",
        FrameFiles.jpeg(FrameFiles.resize(frame, widthPx, heightPx), JPEG_QUALITY),
        "true %s, predicted %s; %s, %s"
            .formatted(
                metres(sample.crossTrackM()),
                metres(scored.prediction().crossTrackM()),
                sample.stretch(),
                sample.name()));
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private static String metres(double valueM) {
    return Markup.number(valueM) + " m";
  }

  private static String percent(double share) {
    return Double.isNaN(share)
        ? Markup.number(share)
        : String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
