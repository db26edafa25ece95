package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.FrameFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import nu.pattern.OpenCV;
import org.jspecify.annotations.Nullable;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Rect;
import org.opencv.imgproc.Imgproc;

/** A drive as a video in real time: the camera, the car from above, the error and the steering. */
public final class RunVideo {
  private static final int WIDTH_PX = 768;
  private static final int HEIGHT_PX = 480;
  private static final double MAX_FRAMES_PER_S = 30;
  private static final Rect HEADER = new Rect(0, 0, WIDTH_PX, 32);
  private static final Rect CAMERA = new Rect(0, 32, 512, 256);
  private static final Rect BESIDE_CAMERA = new Rect(512, 32, 256, 256);
  private static final Rect WITHOUT_CAMERA = new Rect(0, 32, WIDTH_PX, 256);

  private final RecordedRun run;
  private final Settings settings;
  private final Overhead overhead;
  private final List<Strip> strips;

  private RunVideo(RecordedRun run) {
    this.run = run;
    settings = run.scenario().settings();
    overhead = new Overhead(run);
    strips =
        List.of(
            new Strip(
                "Cross-track error (m), right is positive",
                List.of(
                    new Strip.Series("estimate", "cross_track_estimate_m", Panel.ORANGE),
                    new Strip.Series("true", "cross_track_m", Panel.BLUE)),
                run.steps(),
                settings.expect().maxAbsCrossTrackM()),
            new Strip(
                "Steering (tangent of the wheels' angle)",
                List.of(
                    new Strip.Series("nominal", "nominal_steer_tan", Panel.ORANGE),
                    new Strip.Series("applied", "steer_tan", Panel.BLUE)),
                run.steps(),
                null));
  }

  /** Writes {@code video.mp4} into the run's folder, atomically, and returns its path. */
  public static Path write(RecordedRun run, Progress progress) {
    OpenCV.loadLocally();
    RunVideo video = new RunVideo(run);
    AtomicFiles.write(
        run.folder().video(),
        out -> {
          // The muxer has to seek, which a stream cannot.
          Path draft = Files.createTempFile("rocbf-", ".mp4");
          try {
            video.encode(draft, progress);
            Files.copy(draft, out);
          } finally {
            Files.delete(draft);
          }
        });
    return run.folder().video();
  }

  private void encode(Path file, Progress progress) throws IOException {
    int stride = (int) Math.ceil(1 / (MAX_FRAMES_PER_S * settings.tickS()));
    int frames = (run.steps().rows() - 1) / stride + 1;
    Mat backdrop = new Mat(HEIGHT_PX, WIDTH_PX, CvType.CV_8UC4, Panel.WHITE);
    Mat frame = new Mat();
    Mat planes = new Mat();
    byte[] i420 = new byte[WIDTH_PX * HEIGHT_PX * 3 / 2];
    try (Mp4Writer writer = new Mp4Writer(file, WIDTH_PX, HEIGHT_PX, stride * settings.tickS());
        Progress.Task task = progress.start("writing the video", frames)) {
      onStrips(backdrop, Strip::drawChart);
      for (int index = 0; index < frames; index++) {
        backdrop.copyTo(frame);
        draw(frame, index * stride);
        Imgproc.cvtColor(frame, planes, Imgproc.COLOR_BGRA2YUV_I420);
        planes.get(0, 0, i420);
        writer.add(i420);
        task.advance(1);
      }
      writer.finish();
    } finally {
      List.of(backdrop, frame, planes).forEach(Mat::release);
    }
  }

  private void draw(Mat frame, int row) {
    CameraSpec camera = run.info().camera();
    on(frame, HEADER, panel -> drawHeader(panel, row));
    if (camera != null) {
      on(
          frame,
          CAMERA,
          panel -> drawCamera(panel, run.frame(row), SeenLane.of(run.steps(), row, camera)));
    }
    on(frame, camera != null ? BESIDE_CAMERA : WITHOUT_CAMERA, panel -> overhead.draw(panel, row));
    onStrips(frame, (strip, panel) -> strip.drawCursor(panel, row));
  }

  private void drawHeader(Panel panel, int row) {
    Table steps = run.steps();
    String filter = steps.texts("filter_status").get(row);
    String perception = steps.texts("perception_status").get(row);
    panel.pixels.setTo(
        Trace.isInfeasible(filter) || Trace.isBlind(perception) ? Panel.RED : Panel.INK);
    panel.text(8, 21, Panel.WHITE, Words.measure(steps.numbers("time_s")[row], 2, "s"));
    panel.text(100, 21, Panel.WHITE, Words.measure(steps.numbers("speed_mps")[row], 1, "m/s"));
    panel.text(190, 21, Panel.WHITE, "h " + Words.measure(steps.numbers("barrier")[row], 3, ""));
    String bound = Words.measure(steps.numbers("error_bound_m")[row], 2, "m");
    panel.text(285, 21, Panel.WHITE, "bound " + bound);
    panel.text(415, 21, Panel.WHITE, "filter: " + filter.replace('_', ' '));
    panel.text(595, 21, Panel.WHITE, "perception: " + perception.replace('_', ' '));
  }

  private static void drawCamera(Panel panel, @Nullable Frame seen, SeenLane lane) {
    panel.pixels.setTo(Panel.colour(0x14181d));
    if (seen == null) {
      panel.text(195, 132, Panel.WHITE, "No frame arrived");
      return;
    }
    double scale =
        Math.min((double) CAMERA.width / seen.widthPx(), (double) CAMERA.height / seen.heightPx());
    int widthPx = Math.max(1, (int) (scale * seen.widthPx()));
    int heightPx = Math.max(1, (int) (scale * seen.heightPx()));
    byte[] bgra = FrameFiles.resize(seen, widthPx, heightPx).bgra();
    on(
        panel.pixels,
        new Rect((CAMERA.width - widthPx) / 2, (CAMERA.height - heightPx) / 2, widthPx, heightPx),
        picture -> {
          picture.pixels.put(0, 0, bgra);
          lane.draw(picture, scale);
        });
  }

  private void onStrips(Mat frame, BiConsumer<Strip, Panel> drawing) {
    for (int i = 0; i < strips.size(); i++) {
      Strip strip = strips.get(i);
      on(frame, new Rect(384 * i, 288, 384, 192), panel -> drawing.accept(strip, panel));
    }
  }

  private static void on(Mat frame, Rect area, Consumer<Panel> drawing) {
    try (Panel panel = new Panel(frame, area)) {
      drawing.accept(panel);
    }
  }
}
