package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.FrameFiles;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The camera frames that a report embeds: evenly spaced ones, those at which the camera's status
 * changed, and the one of the peak error.
 *
 * @param pictures JPEG files as data URLs
 * @param points for each picture, the point of the trace at which it was taken
 * @param lanes for each picture, the {@link SeenLane#outlines} of what the network read in it
 */
record Film(List<String> pictures, List<Integer> points, List<List<String>> lanes) {
  static final int MAX_PICTURES = 300;
  private static final int MAX_CHANGES = 40;
  private static final int MAX_PIXELS = 400 * 200;
  private static final int QUALITY = 72;

  /** Larger frames are fewer, which bounds both the page's size and the time to make it. */
  private static final long PIXEL_BUDGET = MAX_PICTURES * 256L * 128;

  static Film of(RecordedRun run, Trace trace) {
    CameraSpec camera = run.info().camera();
    if (camera == null) {
      return new Film(List.of(), List.of(), List.of());
    }
    double pixels = (double) camera.widthPx() * camera.heightPx();
    double scale = Math.min(1, Math.sqrt(MAX_PIXELS / pixels));
    int widthPx = Math.max(1, (int) (scale * camera.widthPx()));
    int heightPx = Math.max(1, (int) (scale * camera.heightPx()));
    List<Integer> points =
        choose(trace, (int) Math.min(MAX_PICTURES, PIXEL_BUDGET / ((long) widthPx * heightPx)));
    List<String> pictures = new ArrayList<>();
    for (int point : points) {
      Frame frame = Objects.requireNonNull(run.frame(trace.row(point)));
      byte[] jpeg = FrameFiles.jpeg(FrameFiles.resize(frame, widthPx, heightPx), QUALITY);
      pictures.add("data:image/jpeg;base64," + Base64.getEncoder().encodeToString(jpeg));
    }
    return new Film(
        pictures,
        points,
        points.stream()
            .map(point -> SeenLane.of(run.steps(), trace.row(point), camera).outlines())
            .toList());
  }

  private static List<Integer> choose(Trace trace, int most) {
    List<String> names = trace.texts("frame");
    List<String> statuses = trace.texts("perception_status");
    double[] crossTrackM = trace.numbers("cross_track_m");
    int last = trace.points() - 1;
    IntStream changes =
        IntStream.rangeClosed(1, last)
            .filter(
                point ->
                    !statuses.get(point).equals(statuses.get(point - 1))
                        || names.get(point - 1).isEmpty())
            .filter(point -> !names.get(point).isEmpty())
            .limit(MAX_CHANGES);
    int peak = Trace.greatest(0, last + 1, point -> Math.abs(crossTrackM[point]));
    int stride = last / (most - MAX_CHANGES - 2) + 1;
    return Stream.of(
            changes,
            IntStream.of(peak, last),
            IntStream.iterate(0, point -> point <= last, point -> point + stride))
        .flatMap(IntStream::boxed)
        .filter(point -> !names.get(point).isEmpty())
        .sorted()
        .distinct()
        .toList();
  }
}
