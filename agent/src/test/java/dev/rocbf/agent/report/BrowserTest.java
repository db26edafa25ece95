package dev.rocbf.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.evaluate.Evaluation;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.FrameFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pages and the video as Chromium shows them, against the run's own tables and frames. */
@Timeout(240)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserTest {
  private static final int DESKTOP_PX = 1280;
  private static final int PHONE_PX = 360;

  /**
   * The value under the middle of an element, read off a chart as a person would: from the places
   * of the labels on the axis.
   */
  private static final String READ_AXIS =
      """
      ((chart, part, axis) => {
        const middle = (element) => {
          const box = element.getBoundingClientRect();
          return axis === 'x' ? box.x + box.width / 2 : box.y + box.height / 2;
        };
        const anchor = axis === 'x' ? 'middle' : 'end';
        const ticks = [...$(chart).querySelectorAll(`text[text-anchor=${anchor}]`)]
          .filter((label) => !isNaN(label.textContent));
        const [first, last] = [ticks[0], ticks.at(-1)];
        const share = (middle($(chart + ' ' + part)) - middle(first)) / (middle(last) - middle(first));
        return +first.textContent + share * (last.textContent - first.textContent);
      })(...arguments)""";

  @AutoClose private Browser browser;
  private Path folder;
  private RecordedRun run;

  @BeforeAll
  void drive(@TempDir Path scratch) throws IOException {
    folder = scratch;
    browser = Browser.start(folder);
    Fixtures.drive(
        Fixtures.demo(
            "state=truth",
            "camera={width_px: 128, height_px: 64}",
            "estimation_error={type: uniform, bound_m: 0.05}",
            "route.s_m=125",
            "start.speed_mps=5.5",
            "duration_s=3",
            "stand_in.camera_outages=[{kind: covered, from_s: 1, to_s: 1.5},"
                + " {kind: lost, from_s: 2, to_s: 2.2}]"),
        folder.resolve("run"));
    run = RecordedRun.read(folder.resolve("run"));
  }

  @AfterEach
  void theConsoleIsClean() {
    assertThat(browser.complaints()).isEmpty();
  }

  private void open(Path report, int widthPx) {
    browser.open(report.toUri().toString(), widthPx);
  }

  private double value(String column, int step) {
    return run.steps().numbers(column)[step];
  }

  private double read(String chart, String part, String axis) {
    return browser.evaluate(READ_AXIS, chart, part, axis).asDouble(Double.NaN);
  }

  private void slideTo(int step) {
    browser.press("#time", Browser.HOME + Browser.ARROW_RIGHT.repeat(step));
  }

  @Test
  void aParkedCarIsDrawnAsFarAheadAsItStands() {
    Path traffic = folder.resolve("traffic");
    Fixtures.drive(
        Fixtures.demo("state=truth", "duration_s=1", "start={}", "traffic=[{ahead_m: 12}]"),
        traffic);
    open(traffic.resolve("report.html"), DESKTOP_PX);

    assertThat(browser.evaluate("getComputedStyle($('#others')).fill").asText()).startsWith("rgb");
    double lengthsAhead =
        browser
            .evaluate(
                """
                ((other, own) => (own.top - other.bottom) / own.height)(
                  $('#others').getBoundingClientRect(), $('#car .body').getBoundingClientRect())""")
            .asDouble();
    assertThat(lengthsAhead * run.info().vehicle().lengthM()).isBetween(11.0, 13.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 24, 55})
  void theSliderMovesTheCameraTheCarAndTheCursors(int step) throws IOException {
    // Alone in another folder, since it must need no other file.
    open(Files.copy(run.folder().report(), folder.resolve("alone-" + step + ".html")), DESKTOP_PX);
    slideTo(step);

    assertThat(browser.text("#clock")).isEqualTo(String.format(Locale.ROOT, "%.2f s", step / 20.0));
    for (String chart : List.of("#cross-track", "#steering", "#estimation", "#barrier", "#speed")) {
      assertThat(read(chart, ".cursor", "x")).as(chart).isCloseTo(step / 20.0, within(0.02));
    }
    double crossTrackM = value("cross_track_m", step);
    assertThat(read("#cross-track", ".marker", "y")).isCloseTo(crossTrackM, within(0.03));
    assertThat(read("#steering", ".marker", "y")).isCloseTo(value("steer_tan", step), within(0.02));
    assertThat(read("#plane", ".marker", "x")).isCloseTo(crossTrackM, within(0.02));
    assertThat(read("#plane", ".marker", "y"))
        .isCloseTo(value("heading_error_rad", step), within(0.015));
    assertThat(read("#map", ".marker", "x")).isCloseTo(value("x_m", step), within(1.0));
    assertThat(read("#map", ".marker", "y")).isCloseTo(value("y_m", step), within(1.0));
    // The close-up is 20 m wide, and has the route in its middle.
    assertThat(
            browser
                .evaluate(
                    "(([dot, all]) => 20 * (dot.x + dot.width / 2 - all.x) / all.width - 10)"
                        + "(['#car circle', '#close-up svg'].map((s) => $(s).getBoundingClientRect()))")
                .asDouble())
        .isCloseTo(crossTrackM, within(0.02));

    String picture = browser.evaluate("$('#frame').src").asText();
    Path shown =
        Files.write(
            folder.resolve("shown.jpg"),
            Base64.getDecoder().decode(picture.substring(picture.indexOf(',') + 1)));
    Frame frame = FrameFiles.read(shown);
    assertThat(difference(frame, step)).isLessThan(5);
    assertThat(difference(frame, step)).isLessThan(difference(frame, step + 6));
    assertThat(
            browser.evaluate("$('#frame').decode().then(() => $('#frame').naturalWidth)").asInt())
        .isEqualTo(128);
  }

  /** The mean difference in level from the recorded frame of a step. */
  private double difference(Frame frame, int step) {
    Frame recorded = Objects.requireNonNull(run.frame(Math.min(step, run.steps().rows() - 1)));
    byte[] expected = FrameFiles.resize(recorded, frame.widthPx(), frame.heightPx()).bgra();
    return IntStream.range(0, expected.length)
        .filter(i -> i % 4 != 3)
        .map(i -> Math.abs((frame.bgra()[i] & 255) - (expected[i] & 255)))
        .average()
        .orElseThrow();
  }

  @Test
  void aLostFrameIsNotCoveredUpByAnOlderOne() {
    open(run.folder().report(), DESKTOP_PX);
    slideTo(41);
    assertThat(browser.text("#camera")).contains("No frame arrived");
    assertThat(browser.evaluate("$('#frame').offsetWidth").asInt()).isZero();
    slideTo(44);
    assertThat(browser.text("#camera")).contains("at 2.20 s").doesNotContain("No frame");
  }

  @Test
  void theMouseTheButtonsAndTheAddressMoveTheSliderToo() {
    browser.open(run.folder().report().toUri() + "#t=0.76", DESKTOP_PX);
    assertThat(browser.text("#clock")).isEqualTo("0.75 s");
    browser.click("#time");
    assertThat(browser.text("#clock")).isEqualTo("1.50 s");
    browser.click("#peak");
    assertThat(Math.abs(value("cross_track_m", browser.evaluate("+$('#time').value").asInt())))
        .isCloseTo(run.score().summary().maxAbsCrossTrackM(), within(1e-4));
    browser.click("#speed svg");
    assertThat(read("#steering", ".cursor", "x")).isBetween(1.2, 1.5);
    browser.click("#play");
    Browser.await("the end of the drive", () -> browser.text("#clock").equals("3.00 s"));
    assertThat(browser.text("#play")).isEqualTo("Play");
  }

  @Test
  void aChartIsSavedWithoutItsCursor() throws IOException {
    open(run.folder().report(), DESKTOP_PX);
    browser.saveDownloadsIn(folder);
    browser.click("#steering .save");
    Path saved = folder.resolve("steering.svg");
    Browser.await("the download", () -> saved.toFile().length() > 0);
    assertThat(Files.readString(saved)).contains("nominal", "time (s)").doesNotContain("cursor");
  }

  @Test
  void aBareRunPlaysAndItsMapsNameStaysText() throws IOException {
    String name = "<img src=x onerror=alert(1)> & <!--<script>";
    assumeTrue(File.separatorChar == '/', "Windows allows no such file name");
    Path map =
        Files.copy(
            SharedData.projectFile("scenarios/maps/bends.xodr"), folder.resolve(name + ".xodr"));
    Fixtures.drive(
        Fixtures.expert("map='" + map + "'", "nominal=constant"), folder.resolve("bare"));
    open(folder.resolve("bare/report.html"), PHONE_PX);
    assertThat(browser.text("main > :first-child"))
        .startsWith("Failed")
        .contains("max_abs_cross_track_m: 0.85", name, "Filter: none");
    assertThat(browser.evaluate("document.images.length").asInt()).isZero();
    browser.press("#time", Browser.END);
    assertThat(read("#cross-track", ".marker", "y")).isGreaterThan(0.85);
    assertFitsItsWindow();
  }

  @Test
  void anEvaluationLinksToItsWorstEpisode() {
    Path out = folder.resolve("evaluation");
    try (Agent agent =
        Agent.load(
            Fixtures.demo("state=truth", "duration_s=1", "start.cross_track_m=[-0.4, 0.4]"),
            Fixtures.MODELS)) {
      Evaluation.run(
          agent,
          Fleet.of(Fixtures.STAND_IN),
          out,
          new Evaluation.Options(5, 1, false),
          Progress.NONE);
    }
    open(out.resolve("report.html"), PHONE_PX);
    assertFitsItsWindow();
    String peak = browser.text(".facts dd");
    browser.click("table a");
    Browser.await("the episode's page", () -> browser.evaluate("!!$('#readout dd')").asBoolean());
    assertThat(browser.text(".facts dd")).isEqualTo(peak);
    assertFitsItsWindow();
  }

  private void assertFitsItsWindow() {
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(PHONE_PX);
  }

  @Test
  void theVideoPlaysInRealTimeAndShowsTheCamera() throws IOException {
    browser.open("about:blank", DESKTOP_PX);
    String video =
        Base64.getEncoder().encodeToString(Files.readAllBytes(RunVideo.write(run, Progress.NONE)));
    JsonNode seen =
        browser.evaluate(
            """
            (async () => {
              const video = document.createElement('video');
              const until = (event) => new Promise((resolve, reject) => {
                video.addEventListener(event, resolve);
                video.onerror = () => reject(video.error.message);
              });
              video.src = 'data:video/mp4;base64,' + arguments[0];
              await until('loadeddata');
              const canvas = Object.assign(document.createElement('canvas'), {width: 512, height: 256});
              const pictures = [];
              for (const step of arguments[1]) {
                video.currentTime = (step + 0.5) / 20;
                await until('seeked');
                canvas.getContext('2d').drawImage(video, 0, -32);
                pictures.push(canvas.toDataURL().split(',')[1]);
              }
              return {duration: video.duration, pictures};
            })()""",
            video,
            List.of(19, 20, 59));
    assertThat(seen.path("duration").asDouble()).isCloseTo(61 / 20.0, within(0.001));
    // The camera is covered from step 20. Steps 19 and 59 are the furthest from a key frame.
    int index = 0;
    for (int step : List.of(19, 20, 59)) {
      Path picture =
          Files.write(
              folder.resolve("film.png"), seen.path("pictures").path(index++).binaryValue());
      assertThat(difference(FrameFiles.read(picture), step)).as("step " + step).isLessThan(3);
    }
  }
}
