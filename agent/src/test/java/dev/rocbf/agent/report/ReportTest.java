package dev.rocbf.agent.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.evaluate.Evaluation;
import dev.rocbf.agent.evaluate.RecordedEvaluation;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.opencv.core.Point;

@Timeout(120)
class ReportTest {
  @TempDir Path folder;

  private String page(Path run) throws IOException {
    return Files.readString(run.resolve("report.html"));
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }

  private void evaluate(Scenario scenario, int episodes, int worst) {
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS)) {
      Evaluation.run(
          agent,
          Fleet.of(Fixtures.STAND_IN),
          folder,
          new Evaluation.Options(episodes, worst, true),
          Progress.NONE);
    }
  }

  @Test
  void everyAxisHasAUnitAndTheAssumptionsAreCounted() throws IOException {
    Score score =
        Fixtures.drive(
            Fixtures.demo(
                "state=truth",
                "estimation_error=uniform",
                "duration_s=2",
                "filter=" + Fixtures.FIRST_BARRIER),
            folder);
    String page = page(folder);
    assertThat(all("<figure id=\"([^\"]+)\" class=\"chart\"", page))
        .contains("map", "cross-track", "steering", "plane", "estimation", "barrier");
    assertThat(all("text-anchor=\"middle\">([^<]*\\p{L}[^<]*)</text>", page))
        .hasSize(2 * all("(class=\"chart\")", page).size())
        .allMatch(label -> label.matches(".+ \\(.+\\)"));
    // From rest, the car starts below the speeds of the proof.
    double lowMps = RecordedRun.read(folder).barrier().specification().envelope().speedMps().low();
    long slow =
        Arrays.stream(RecordedRun.read(folder).steps().numbers("speed_mps"))
            .filter(speedMps -> speedMps < lowMps)
            .count();
    assertThat(slow).isPositive().isLessThan(score.summary().steps());
    assertThat(all("<td>Speed is [^<]*</td><td>(\\d+)", page)).containsExactly("" + slow);
  }

  @Test
  void theLaneThatWasReadIsDrawnWhereTheCameraShowsIt() throws IOException {
    Fixtures.drive(Fixtures.demo("start=", "duration_s=0.2"), folder);
    RecordedRun run = RecordedRun.read(folder);
    CameraSpec camera = run.info().camera();
    SeenLane lane = SeenLane.of(run.steps(), 0, camera);
    // The stand-in's picture has a yellow line along the lane's left edge.
    Point edge = lane.edges().get(0).get(0);
    int pixel = camera.widthPx() * (int) edge.y + (int) edge.x;
    byte[] bgra = run.frame(0).bgra();
    assertThat(IntStream.rangeClosed(-8, 2).map(aside -> 4 * (pixel + aside)))
        .anyMatch(at -> (bgra[at + 2] & 255) > (bgra[at] & 255) + 40);
    assertThat(lane.bounds().get(0).get(0).x).isLessThan(camera.widthPx() / 2.0);
    assertThat(lane.bounds().get(0).get(1).x).isGreaterThan(camera.widthPx() / 2.0);
    assertThat(page(folder))
        .contains(lane.outlines().get(0), "Error of the heading", "Error of the curvature ahead");
  }

  @Test
  void aDriveOfTheShortestDurationHasAReport() throws IOException {
    Fixtures.drive(Fixtures.demo("state=truth", "duration_s=0.001"), folder);
    assertThat(page(folder)).contains("Passed").doesNotContain("NaN", "Infinity");
  }

  @Test
  void aLongDriveIsThinnedButKeepsItsExtremesAndFaults() throws IOException {
    Fixtures.drive(
        Fixtures.expert(
            "map=maps/loop.xodr",
            "route={road: 1, lane: -1}",
            "nominal.dither_tan=0.05",
            "duration_s=1000"),
        folder);
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(1 << 20);
    assertThat(page(folder)).contains("steps.csv has them all");

    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("steps.csv")));
    assertThat(lines).hasSize(20_002);
    lines.set(1 + 7777, lines.get(1 + 7777).replace(",off,", ",infeasible,"));
    lines.set(1 + 9999, lines.get(1 + 9999).replace(",ok,", ",black,"));
    Files.write(folder.resolve("steps.csv"), lines);
    Table steps = RecordedRun.read(folder).steps();
    Trace trace = new Trace(steps);
    assertThat(trace.points()).isLessThanOrEqualTo(Trace.MAX_POINTS);
    assertThat(trace.numbers("step")).isSorted().contains(0, 7777, 9999, 20_000);
    for (String column : List.of("cross_track_m", "heading_error_rad", "steer_tan")) {
      DoubleSummaryStatistics whole = Arrays.stream(steps.numbers(column)).summaryStatistics();
      assertThat(trace.numbers(column)).contains(whole.getMin(), whole.getMax());
    }
  }

  @Test
  void onlySoManyFramesAreEmbedded() {
    Fixtures.drive(Fixtures.expert("camera={width_px: 16, height_px: 8}", "duration_s=30"), folder);
    RecordedRun run = RecordedRun.read(folder);
    Film film = Film.of(run, new Trace(run.steps()));
    assertThat(film.pictures()).hasSizeBetween(Film.MAX_PICTURES / 2, Film.MAX_PICTURES);
    assertThat(film.points()).startsWith(0).endsWith(600);
  }

  @Test
  void eachListedCommandDrivesItsEpisodeAgain() throws IOException {
    evaluate(
        Fixtures.expert(
            "map=[maps/bends.xodr, maps/loop.xodr]",
            "route={road: 1, lane: -1}",
            "start={s_m: anywhere, cross_track_m: [-0.6, 0.6]}",
            "nominal=mixed",
            "duration_s=2"),
        12,
        2);
    String page = page(folder);
    RecordedEvaluation evaluation = RecordedEvaluation.read(folder);
    long failed = evaluation.summary().violations();
    assertThat(failed).isBetween(1L, 11L);
    assertThat(page).contains("<h1>Failed: " + failed + " of 12 episodes", "By map");
    assertThat(dots("bad", page)).isEqualTo(failed);
    assertThat(dots("good", page)).isEqualTo(12 - failed);

    List<String> links = all("href=\"(worst/[^\"]+)\"", page);
    List<String> seeds = all("rocbf drive run.json --seed (\\d+) --out", page);
    assertThat(links).hasSize(2);
    assertThat(seeds).hasSize(10);
    for (int rank = 0; rank < links.size(); rank++) {
      Path again = folder.resolve("again-" + rank);
      Fixtures.drive(
          Scenario.read(folder.resolve("run.json")).with("seed", seeds.get(rank)), again);
      assertThat(folder.resolve(links.get(rank))).exists();
      assertThat(again.resolve("steps.csv"))
          .hasSameBinaryContentAs(folder.resolve(links.get(rank)).resolveSibling("steps.csv"));
    }
  }

  /** How many starts of a class the first chart has. */
  private static long dots(String cssClass, String page) {
    return all("(h0)", all("class=\"" + cssClass + "\"[^>]* d=\"([^\"]+)\"", page).get(0)).size();
  }

  @Test
  void aLargeEvaluationDrawsASampleAndNeedsNoRecordedEpisode() throws IOException {
    evaluate(Fixtures.expert("start.cross_track_m=[-0.6, 0.6]", "duration_s=0.05"), 1, 0);
    List<String> lines = Files.readAllLines(folder.resolve("episodes.csv"));
    Files.writeString(
        folder.resolve("episodes.csv"), lines.get(0) + ("\n" + lines.get(1)).repeat(20_000));
    EvaluationReport.write(RecordedEvaluation.read(folder), null);
    assertThat(dots("good", page(folder))).isBetween(2000L, (long) EpisodeDigest.MAX_DOTS);
    assertThat(page(folder)).contains("episodes.csv has them all").doesNotContain("href=\"worst");
  }

  @Test
  void theDrawnSurfaceCoversThePavedLanesAndNoOthers() {
    RoadMap map = OpenDrive.parse(RoadGenerator.openDrive(3), "generated");
    List<Path2D> polygons = new ArrayList<>();
    for (List<Pose> part : new RoadDrawing(map, pose -> true, 1).surface.parts()) {
      Path2D polygon = new Path2D.Double();
      polygon.moveTo(part.get(0).xM(), part.get(0).yM());
      part.forEach(point -> polygon.lineTo(point.xM(), point.yM()));
      polygons.add(polygon);
    }
    SplittableRandom random = new SplittableRandom(1);
    int paved = 0;
    int wrong = 0;
    for (int i = 0; i < 2000; i++) {
      Road road = map.roads().get(random.nextInt(map.roads().size()));
      Pose point = road.poseAt(random.nextDouble(road.lengthM()), random.nextDouble(-15, 15));
      boolean onRoad =
          map.lanesAt(point.xM(), point.yM()).stream().anyMatch(at -> at.lane().paved());
      paved += onRoad ? 1 : 0;
      wrong +=
          onRoad == polygons.stream().anyMatch(p -> p.contains(point.xM(), point.yM())) ? 0 : 1;
    }
    assertThat(paved).isBetween(400, 1600);
    // Chords a metre long miss a sliver of each curved edge.
    assertThat(wrong).isLessThan(5);
  }
}
