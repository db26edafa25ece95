package dev.rocbf.agent.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParcelTest {
  @Test
  void slicesDrivenAwayFromTheFilesEqualTheWholeEvaluation(@TempDir Path folder) throws Exception {
    for (String map : List.of("loop", "bends")) {
      Files.copy(
          SharedData.projectFile("scenarios/maps/" + map + ".xodr"),
          Files.createDirectory(folder.resolve(map)).resolve("same-name.xodr"));
    }
    Path file =
        Files.writeString(
            folder.resolve("scenario.yaml"),
            """
        map: [loop/same-name.xodr, bends/same-name.xodr]
        route: random
        nominal: mixed
        start: {speed_mps: 5}
        duration_s: 0.5
        """);
    Fleet fleet = Fleet.of(Fixtures.STAND_IN);
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    try (Agent agent = Agent.load(Scenario.read(file), Fixtures.MODELS);
        ObjectOutputStream out = new ObjectOutputStream(sent)) {
      Evaluation.run(
          agent, fleet, folder.resolve("run"), new Evaluation.Options(5, 0, false), Progress.NONE);
      out.writeObject(Parcel.of(agent, 5));
    }
    Files.delete(folder.resolve("loop/same-name.xodr"));
    Parcel parcel =
        (Parcel) new ObjectInputStream(new ByteArrayInputStream(sent.toByteArray())).readObject();
    String rows =
        Stream.of(parcel.score(fleet, 0, 2), parcel.score(fleet, 2, 5))
            .flatMap(List::stream)
            .map(ScoredEpisode::row)
            .collect(Collectors.joining());
    assertThat(folder.resolve("run/episodes.csv")).hasContent(EpisodeRow.header() + rows);
  }
}
