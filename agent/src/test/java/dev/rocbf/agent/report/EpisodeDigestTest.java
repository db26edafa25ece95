package dev.rocbf.agent.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.evaluate.ListedEpisode;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.io.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpisodeDigestTest {
  private record Row(long seed, String map, boolean passed, double peakM) {}

  @TempDir Path path;

  @ParameterizedTest
  @CsvSource({"1, 1", "1024, 3", "3000, 25", "9001, 400"})
  void itAgreesWithSortingAndGroupingAllEpisodes(int count, int maps) throws IOException {
    Random random = new Random(count);
    List<Row> rows =
        LongStream.range(0, count)
            .mapToObj(
                i ->
                    new Row(
                        Long.MAX_VALUE - i,
                        "map " + random.nextInt(maps),
                        random.nextInt(200) > 0,
                        random.nextInt(900) / 1000.0))
            .toList();
    List<Row> ranked =
        rows.stream()
            .sorted(Comparator.comparing(Row::passed).thenComparing(row -> -row.peakM))
            .toList();
    List<Breakdown.Group> groups =
        ranked.stream()
            .collect(Collectors.groupingBy(Row::map, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(EpisodeDigestTest::group)
            .limit(Breakdown.MAX_GROUPS)
            .toList();

    EpisodeDigest digest = new EpisodeDigest(write(rows), 2000);

    assertThat(digest.count()).isEqualTo(count);
    assertThat(digest.shown().stream().limit(2000).map(ListedEpisode::seed).toList())
        .isEqualTo(ranked.stream().limit(2000).map(Row::seed).toList());
    assertThat(digest.shown().size() == count).isEqualTo(count <= EpisodeDigest.MAX_DOTS);
    assertThat(digest.byMap().groups()).isEqualTo(groups);
    assertThat(digest.byMap().isComplete()).isEqualTo(maps <= Breakdown.MAX_GROUPS);
  }

  private static Breakdown.Group group(List<Row> members) {
    return new Breakdown.Group(
        members.get(0).map,
        members.size(),
        (int) members.stream().filter(row -> !row.passed).count(),
        members.stream().mapToDouble(Row::peakM).max().orElseThrow(),
        Double.NaN);
  }

  private RunFolder write(List<Row> rows) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "seed,map,passed,max_abs_cross_track_m,weather,ending,broken,start_x_m,start_y_m,"
                + "start_cross_track_m,start_heading_error_rad,start_speed_mps\n");
    for (Row row : rows) {
      text.append(
          Csv.line(
              List.of(
                  row.seed, row.map, row.passed, row.peakM, "noon", "time", "", 1, 2, 0, 0, 5)));
    }
    RunFolder folder = new RunFolder(path);
    Files.writeString(folder.episodes(), text);
    return folder;
  }
}
