package dev.rocbf.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {
  @TempDir Path folder;

  @Test
  void everyNumberReadsBackBitForBit() throws IOException {
    double[] values =
        new SplittableRandom(1)
            .longs(5000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    String rows =
        Arrays.stream(values)
            .mapToObj(value -> Csv.line(List.of(value, "a, \"b\"")))
            .collect(Collectors.joining());
    Table table =
        Table.read(
            Files.writeString(folder.resolve("t.csv"), "x,name\n" + rows),
            Column.number("x"),
            Column.text("name"));
    assertThat(table.numbers("x")).isEqualTo(values);
    assertThat(table.texts("name")).containsOnly("a, \"b\"");
  }

  @Test
  void textIsNeverAFormulaAndANumberIsNeverText() {
    assertThat(Csv.line(List.of("=1+1", "-x", -1, -0.5, Double.NaN, true, Column.Kind.TEXT)))
        .isEqualTo("'=1+1,'-x,-1,-0.5,,1,text\n");
  }
}
