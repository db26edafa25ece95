package dev.rocbf.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TownsTest {
  @TempDir Path folder;

  private Path touch(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "");
  }

  @Test
  void findsTownsInAFolderAndInAnInstallationInThatOrder() throws IOException {
    Path mine = touch("maps/Town04.xodr");
    touch("carla/CarlaUE4/Content/Carla/Maps/OpenDrive/Town04.xodr");
    Path small = touch("carla/CarlaUE4/Content/Carla/Maps/OpenDrive/Town06.xodr");
    Path large = touch("carla/CarlaUE4/Content/Carla/Maps/Town12/OpenDrive/Town12.xodr");
    Towns towns =
        new Towns(List.of(folder.resolve("carla"))).preferring(List.of(folder.resolve("maps")));

    assertThat(towns.names()).containsExactly("Town04", "Town06", "Town12");
    assertThat(towns.file("town04")).isEqualTo(mine);
    assertThat(towns.file("/Game/Carla/Maps/Town06_Opt")).isEqualTo(small);
    assertThat(towns.fileOrTown("Town12")).isEqualTo(large);
    assertThat(towns.fileOrTown("maps/Town12.xodr")).isEqualTo(Path.of("maps/Town12.xodr"));
  }

  @Test
  void saysWhatToDoAboutAMissingTown() throws IOException {
    touch("Town04.xodr");

    assertThatThrownBy(() -> Towns.NONE.file("Town04"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("ROCBF_MAPS", "CARLA_ROOT");
    assertThatThrownBy(() -> new Towns(List.of(folder)).file("Town4"))
        .hasMessageContaining("did you mean 'Town04'");
    assertThatThrownBy(() -> Towns.NONE.preferring(List.of(folder.resolve("none"))))
        .hasMessageContaining("no such folder");
  }
}
