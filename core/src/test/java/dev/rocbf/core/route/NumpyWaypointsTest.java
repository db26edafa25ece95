package dev.rocbf.core.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples were saved by NumPy. Each sound one has the points (10 i, 1 - 5 i) for i to 4. */
class NumpyWaypointsTest {
  private static Path sample(String name) {
    return SharedData.projectFile("core/src/test/resources/dev/rocbf/core/route/numpy/" + name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rows.npy", "float32-xyz.npy", "fortran.npy", "transposed.npy", "transposed-fortran.npy",
        "big-endian-int.npy", "batch-of-one.npy", "structured.npy", "x-y.npz", "unnamed.npz",
        "paper.npz", "compressed.npz"
      })
  void everyLayoutGivesTheSamePoints(String name) {
    assertThat(Waypoint.read(sample(name)))
        .isEqualTo(IntStream.range(0, 5).mapToObj(i -> new Waypoint(10 * i, 1 - 5 * i)).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "bad-ambiguous.npz, 'arrays (a, b)'",
    "bad-pickle.npy, never unpickled",
    "bad-vector.npy, shape [5]",
    "bad-nan.npy, index 3",
    "bad-lengths.npz, x and y differ in length"
  })
  void whatIsUnclearIsRefused(String name, String message) {
    assertThatThrownBy(() -> Waypoint.read(sample(name))).hasMessageContainingAll(name, message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows.npy", "structured.npy", "compressed.npz"})
  void aFileCutAnywhereIsRefusedByName(String name, @TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(sample(name));
    for (int length = 0; length < whole.length; length++) {
      Path cut = Files.write(folder.resolve(name), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> Waypoint.read(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(name);
    }
  }

  @Test
  void thePapersOwnFileIsItsTrainingCourse() {
    List<Waypoint> saved = Waypoint.read(SharedData.file("courses/map.npz"));
    List<Waypoint> csv = Waypoint.read(SharedData.file("courses/town06-train.csv"));
    assertThat(saved).hasSameSizeAs(csv);
    assertThat(IntStream.range(0, csv.size()))
        .allMatch(i -> saved.get(i).distanceTo(csv.get(i)) < 1e-4);
  }
}
