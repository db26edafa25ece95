package dev.rocbf.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path folder;

  private Table read(String text, String charset) throws IOException {
    return Table.read(
        Files.write(folder.resolve("t.csv"), text.getBytes(charset)),
        Column.number("x_m", "x"),
        Column.number("y_m", "y"),
        Column.text("note").optional());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x_m,y_m\n1.5,-2\n1234.25,4",
        "\uFEFFX_M,Y_M\r\n1.5,-2\r\n1234.25,4\r\n",
        "x_m;y_m\n1,5;-2\n1.234,25;4\n",
        "y (m)\tx (m)\n\u22122\t1,5\n4\t1234,25\n",
        ",x,y\n0,1.5,-2\n1,\"1,234.25\",4\n",
        "Course \"A, day 2\n\nx_m, y_m\n\n 1.5 , -2\n,\n1.23425e3,4,\n",
        "```csv\nx_m,y_m\n1.5,-2\n#lap 2\n1234.25,4\n```\n",
        "sep=;\nx_m;y_m\r\"1,5\";-2\r1234,25;4\r"
      })
  void everyWayOfSavingGivesTheSameNumbers(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      Table table = read(text, charset);
      assertThat(table.numbers("x_m")).containsExactly(1.5, 1234.25);
      assertThat(table.numbers("y_m")).containsExactly(-2, 4);
      assertThat(table.has("note")).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,2/3,NaN|line 3, column y: the value is missing or NaN",
        "x,y/1,2f|'2f' is not a finite number",
        "x,y/#VALUE!,2|'#VALUE!' is not a finite number",
        "x,y/1,1e999|not a finite number",
        "x,y/1,5,2,5|separate the cells with semicolons",
        "x;y/1.234;2,5|decimal mark is unclear",
        "x,z/1,2|needs a column named y_m or y; it has: x, z",
        "x,y,X/1,2,3|two columns are named x",
        "/|is empty"
      })
  void whatIsWrongOrAmbiguousIsNamed(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'), "UTF-8"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("t.csv", message);
  }

  @Test
  void aTablePastItsLimitIsRefusedBeforeAnyRowIsRead() throws IOException {
    // Were the rows read first, the first of them would be the complaint.
    Path file =
        Files.writeString(folder.resolve("long.csv"), "x\nbad\n" + "1\n".repeat(Table.MAX_ROWS));
    assertThatThrownBy(() -> Table.read(file, Column.number("x")))
        .hasMessageContainingAll("long.csv", "more than 20000000 rows");
  }

  @Test
  void randomBytesAreNeverQuoted() throws IOException {
    Random random = new Random(3);
    for (int i = 0; i < 200; i++) {
      byte[] bytes = new byte[random.nextInt(200, 6000)];
      random.nextBytes(bytes);
      // A zero among the first bytes makes them look like UTF-16.
      bytes[i % 8] = 0;
      Path file = Files.write(folder.resolve("data.csv"), bytes);
      assertThatThrownBy(() -> Table.read(file, Column.number("x")))
          .hasMessage(file + ": is a binary file, not text");
    }
  }
}
