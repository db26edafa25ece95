package dev.rocbf.core.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RouteFileTest {
  private static final String BOTH_LAYOUTS =
      """
      <routes>
        <route id="0" map="Town02"><waypoint x="1" y="2" z="3" yaw="90"/><waypoint x="4" y="5"/></route>
        <route id="7" town="Town12">
          <weathers><weather route_percentage="0"/></weathers>
          <waypoints><position x="6" y="7" z="8"/></waypoints>
          <scenarios><scenario name="a"><trigger_point x="0" y="0"/></scenario></scenarios>
        </route>
      </routes>
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("routes.xml"), text);
  }

  @Test
  void bothLayoutsAreRead() throws IOException {
    RouteFile first = RouteFile.read(file(BOTH_LAYOUTS), "0");
    assertThat(first.points())
        .containsExactly(new KeyPoint(1, 2, 3, Math.PI / 2), new KeyPoint(4, 5));
    assertThat(first.scenarios()).isZero();
    assertThat(first.isFor("/Game/Carla/Maps/Town02_Opt")).isTrue();
    assertThat(first.isFor("Town01")).isFalse();

    RouteFile second = RouteFile.read(file(BOTH_LAYOUTS), "7");
    assertThat(second.points()).containsExactly(new KeyPoint(6, 7, 8, Double.NaN));
    assertThat(second.scenarios()).isOne();
    assertThat(second.hasWeather()).isTrue();
  }

  @Test
  void aMistakeNamesTheFileAndWhatItHas() throws IOException {
    Path both = file(BOTH_LAYOUTS);
    assertThatThrownBy(() -> RouteFile.read(both, "3"))
        .hasMessageContainingAll("routes.xml", "no route 3", "0 (Town02), 7 (Town12)");
    assertThatThrownBy(() -> RouteFile.read(both, null)).hasMessageContaining("has 2 routes");
    Path noY = file(BOTH_LAYOUTS.replace("y=\"7\"", ""));
    assertThatThrownBy(() -> RouteFile.read(noY, "7")).hasMessageContaining("line 5: <position>");
    Path table = file("x,y\n1,2\n");
    assertThatThrownBy(() -> RouteFile.read(table, "0")).hasMessageEndingWith("a route file?");
  }
}
