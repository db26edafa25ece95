package dev.rocbf.agent.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.run.StepRow;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.route.Waypoint;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A scenario, its map and its waypoints, saved as people save them, and then driven. */
@Timeout(120)
class InputVariantsTest {
  private static final String YAML = "s.yaml";
  private static final String CSV = "course.csv";
  private static final String XODR = "bends.xodr";
  private static final String SCENARIO =
      """
      # Café
      map: bends.xodr
      route: {waypoints: course.csv}
      start:
        cross_track_m: -0.25
        speed_mps: 5
      state: truth
      nominal: {type: sine, steer_tan: 0.25}
      filter: none
      duration_s: 0.5
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeSamples() throws IOException {
    Files.writeString(folder.resolve(YAML), SCENARIO);
    Files.copy(SharedData.projectFile("scenarios/maps/bends.xodr"), folder.resolve(XODR));
    Files.writeString(folder.resolve(CSV), "x_m,y_m\n10.5,1.75\n20.5,1.85\n30.5,1.65\n40.5,1.75\n");
  }

  /** Every step, and where the route ends, which a dropped row would change. */
  private List<String> drive() {
    List<Step> steps = new ArrayList<>();
    Fixtures.drive(Scenario.read(folder.resolve(YAML)), steps);
    List<String> result = new ArrayList<>();
    steps.forEach(step -> result.add(new StepRow(0, step, "", "").line()));
    result.add(Waypoint.read(folder.resolve(CSV)).toString());
    return result;
  }

  private void change(String name, UnaryOperator<String> edit) throws IOException {
    String before = Files.readString(folder.resolve(name));
    String after = edit.apply(before);
    assertThat(after).isNotEqualTo(before);
    Files.writeString(folder.resolve(name), after);
  }

  private static Arguments edit(String what, String file, UnaryOperator<String> edit) {
    return Arguments.of(what, file, edit);
  }

  private static Arguments swap(String what, String file, String pattern, String replacement) {
    return edit(what, file, text -> text.replaceAll(pattern, replacement));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void anyEncodingDrivesTheSameOnAGermanMachine(String charset, boolean marked) throws IOException {
    List<String> expected = drive();
    for (String name : List.of(YAML, CSV, XODR)) {
      String text = Files.readString(folder.resolve(name)).replace("\n", "\r\n");
      Files.write(
          folder.resolve(name),
          ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)));
    }
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(drive()).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  static Stream<Arguments> harmless() {
    return Stream.of(
        edit("decimal commas", CSV, text -> text.replace(',', ';').replace('.', ',')),
        edit("numpy.savetxt", CSV, text -> "# " + text.replace(',', ' ')),
        edit("aligned columns", CSV, text -> text.replace(",", "    ").indent(3)),
        edit("a title that names the columns", CSV, text -> "x y of lap 2\n\n" + text),
        edit("a title of the columns alone", CSV, text -> "x y\n" + text),
        edit("a code fence", CSV, text -> "```csv\n" + text + "```\n"),
        swap("no header, after Excel's mark", CSV, "x_m,y_m", "sep=,"),
        edit("a title of numbers", CSV, text -> "2024,5\n" + text),
        swap("no header", CSV, "x_m,y_m\n", ""),
        swap("no header, but a comment", CSV, "x_m,y_m", "# lap 2\n"),
        swap("pandas' header for unnamed columns", CSV, "x_m,y_m", "0,1"),
        edit(
            "no header, and decimal commas",
            CSV,
            text -> text.substring(8).replace(',', ' ').replace('.', ',')),
        swap("the names of CARLA's API", CSV, "x_m,y_m", "location.x,location_y"),
        swap("a licence above the declaration", XODR, "\\A", "<!-- MIT -->\n\n<!-- 2024 -->"),
        swap("other order", CSV, "(.*),(.*)", "$2,$1"),
        swap("an index", CSV, "(?m)^(\\d*)", "$1,$1"),
        swap("units in the header", CSV, "x_m,y_m", "X (m),Y [m]"),
        swap("a row of units", CSV, "x_m,y_m", "x,y\n[m],[m]"),
        swap("a comment", CSV, "20.5", "#15,9\n# a bend\n20.5"),
        edit(
            "a note of two lines",
            CSV,
            text ->
                text.replace("y_m", "y_m,note").replace("1.85", "1.85,\"left,\nthen, right, on\"")),
        swap("decimal commas", YAML, "(?m)0\\.(\\d+)$", "0,$1"),
        swap("quoted numbers", YAML, "(-?[\\d.]*5)\\b", "\"$1\""),
        swap("no-break spaces", YAML, " ", "\u00a0"),
        edit("capitals", YAML, text -> text.replace("state: truth", "STATE: Truth")),
        swap("a Windows path", YAML, "bends", ".\\\\bends"),
        swap("decimal commas", XODR, "(?<!version=\")\\b(\\d+)\\.(\\d)", "$1,$2"),
        swap("a namespace", XODR, "<OpenDRIVE", "<OpenDRIVE xmlns=\"urn:example\""),
        swap("a DTD that is not there", XODR, "<OpenDRIVE", "<!DOCTYPE a SYSTEM \"no.dtd\">$0"));
  }

  @ParameterizedTest(name = "{1}: {0}")
  @MethodSource
  void harmless(String what, String file, UnaryOperator<String> edit) throws IOException {
    List<String> expected = drive();
    change(file, edit);
    assertThat(drive()).as(what).isEqualTo(expected);
  }

  static Stream<Arguments> refused() {
    String manyLanes =
        IntStream.range(0, 200)
            .mapToObj(id -> "<lane id=\"" + id + "\"/>")
            .collect(Collectors.joining());
    return Stream.of(
        swap("line 3, column x_m: the value is missing or NaN", CSV, "20.5", "NaN"),
        swap("line 3, column x_m: '#REF!' is not a finite number", CSV, "20.5", "#REF!"),
        swap("line 3, column x_m: the value is missing", CSV, "20.5,1.85", "#N/A,#N/A"),
        swap("line 2, column x: 'cm' is not a finite number", CSV, "x_m,y_m", "x,y\ncm,cm"),
        edit(
            "line 3: a quote is left open",
            CSV,
            text -> text.replace("\n", ",\n").replace("1.85,", "1.85,\"bend")),
        swap("line 1, column number 1: '#DIV/0!'", CSV, "x_m,y_m\n10.5", "#DIV/0!"),
        swap("needs a column named x_m or x or location_x", CSV, "x_m,y_m", "lat,lon"),
        edit("is a binary file, not text", CSV, text -> "\1\2\3\4" + text),
        edit("is a CARLA recorder file", YAML, text -> "\1\0\16\0CARLA_RECORDER" + text),
        swap("at least 2 waypoints, but this has 1; add more", CSV, "(?s)20\\.5.*", ""),
        swap("must be 2 m to 200 km long", CSV, "(\\d+)\\.5,.*", "8.0000$1,49"),
        swap("divide them by 100", CSV, "\\.5,1\\.", "50,1"),
        swap("it fits with x and y swapped", CSV, "x_m,y_m", "y_m,x_m"),
        swap("check that it belongs to this map", CSV, ",1\\.", ",-90000."),
        edit("is a zip archive or a workbook", CSV, text -> "PK\3\4" + text),
        swap("put a space after the colon", YAML, "steer_tan: ", "steer_tan:"),
        swap(
            "line 7: not valid YAML: a key needs a colon and then a space",
            YAML,
            ": truth",
            ":truth"),
        swap("1,000 could be 1.000 or 1000", YAML, "0\\.5", "1,000"),
        swap("line 10: YAML reads 010 as octal", YAML, "0\\.5", "010"),
        swap("filter: write none, default or a barrier file", YAML, "none", "off"),
        swap("state: one of [camera, truth, vision]", YAML, "truth", "1"),
        swap("single quotes", YAML, "bends.xodr", "\"C:\\\\data\\\\bends.xodr\""),
        swap("start.speed_mps: a number", YAML, "mps: 5", "mps: NaN"),
        edit("greatest depth of 64", YAML, text -> text + "stand_in: " + "[".repeat(5000)),
        edit("larger than the limit of 1 MB", YAML, text -> text + "#".repeat(1_000_000)),
        edit("is empty", XODR, text -> "\n"),
        edit("git lfs pull", XODR, text -> "version https://git-lfs.github.com/spec/v1\n"),
        edit(
            "line 4: <road>: length is 'nan'",
            XODR,
            text -> "\n\n<OpenDRIVE>\n<road length=\"nan\"/></OpenDRIVE>"),
        swap("nested more than 64 deep", XODR, "</OpenDRIVE>", "<a>".repeat(5000)),
        swap("more than 100 lanes", XODR, "</left>", manyLanes + "</left>"),
        swap("its planView ends at", XODR, "(<road [^>]*length=\")", "$02"),
        swap("limit of 2,000 km", XODR, "(<road [^>]*length=\")", "$09000"));
  }

  @ParameterizedTest(name = "{1}: {0}")
  @MethodSource
  void refused(String message, String file, UnaryOperator<String> edit) throws IOException {
    change(file, edit);
    assertThatThrownBy(this::drive)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file, message);
  }

  @Test
  void anExternalEntityIsNotRead() throws IOException {
    // Were it read, the map would be complete and the drive would succeed.
    String map = Files.readString(folder.resolve(XODR));
    Path roads =
        Files.writeString(
            folder.resolve("roads.xml"),
            map.substring(map.indexOf("<road "), map.indexOf("</OpenDRIVE>")));
    change(
        XODR,
        text ->
            "<!DOCTYPE OpenDRIVE [<!ENTITY roads SYSTEM \""
                + roads.toUri()
                + "\">]><OpenDRIVE>&roads;</OpenDRIVE>");
    assertThatThrownBy(this::drive)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(XODR, "roads", "entities are never read");
  }
}
