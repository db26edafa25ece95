package dev.rocbf.core.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.rocbf.core.model.Range;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PlotTest {
  private static final String HOSTILE = "</text><script>alert('x')</script> & \"%s\"";
  private static final Style TAGGED = Style.BLUE.tagged("it");

  private static Plot empty() {
    return new Plot("t", Axis.of("time", "s"), Axis.of("error", "m"));
  }

  private static Element parse(Plot plot) throws Exception {
    byte[] svg = plot.svg().toString().getBytes(StandardCharsets.UTF_8);
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg))
        .getDocumentElement();
  }

  private static List<Element> all(Element root, String tag) {
    NodeList nodes = root.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static double value(Element svg, String axis, double px) {
    double[] ends =
        Stream.of(svg.getAttribute(axis).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return ends[0] + (px - ends[2]) / (ends[3] - ends[2]) * (ends[1] - ends[0]);
  }

  /** The strokes of the tagged path, read back into the data's units. */
  private static List<List<double[]>> strokes(Plot plot) throws Exception {
    Element svg = parse(plot);
    Element path =
        all(svg, "path").stream()
            .filter(p -> p.getAttribute("class").equals("it"))
            .findFirst()
            .orElseThrow();
    List<List<double[]>> strokes = new ArrayList<>();
    Matcher point = Pattern.compile("([ML])([-\\d.]+) ([-\\d.]+)").matcher(path.getAttribute("d"));
    while (point.find()) {
      if (point.group(1).equals("M")) {
        strokes.add(new ArrayList<>());
      }
      strokes
          .get(strokes.size() - 1)
          .add(
              new double[] {
                value(svg, "data-x", Double.parseDouble(point.group(2))),
                value(svg, "data-y", Double.parseDouble(point.group(3)))
              });
    }
    return strokes;
  }

  private static double area(List<double[]> polygon) {
    double twice = 0;
    for (int i = 0; i < polygon.size(); i++) {
      double[] next = polygon.get((i + 1) % polygon.size());
      twice += polygon.get(i)[0] * next[1] - next[0] * polygon.get(i)[1];
    }
    return twice / 2;
  }

  @Test
  void aLineIsWhereItsDataSaysAndBreaksAtAGap() throws Exception {
    List<List<double[]>> strokes =
        strokes(
            empty()
                .line(
                    TAGGED,
                    new double[] {0, 1, 2, 3, 4},
                    new double[] {1, -1, Double.NaN, 0.5, 2}));
    assertThat(strokes).hasSize(2);
    assertThat(strokes.get(0).get(1)).containsExactly(new double[] {1, -1}, within(0.002));
    assertThat(strokes.get(1).get(0)).containsExactly(new double[] {3, 0.5}, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"0, 40", "-0.003, 0.001", "1000000, 1000010", "5, -5"})
  void tickLabelsStandAtTheirValues(double from, double to) throws Exception {
    Element svg = parse(new Plot("", Axis.of("x", "m").over(from, to), Axis.of("y", "")));
    List<Element> labels =
        all(svg, "text").stream()
            .filter(
                t ->
                    t.getAttribute("text-anchor").equals("middle")
                        && t.getTextContent().matches("[-\\d.e]+"))
            .toList();
    assertThat(labels).hasSizeBetween(3, 9);
    for (Element label : labels) {
      assertThat(value(svg, "data-x", Double.parseDouble(label.getAttribute("x"))))
          .isCloseTo(Double.parseDouble(label.getTextContent()), within(Math.abs(to - from) / 300));
    }
    assertThat(svg.getTextContent()).contains("x (m)");
  }

  @Test
  void aLogarithmicAxisSpacesDecadesEvenly() {
    Scale scale = Scale.fit(Axis.of("loss", "").log().over(1e-6, 1), List.of(), 0, 300);
    assertThat(scale.px(1e-4)).isCloseTo(100, within(1e-9));
    assertThat(scale.px(0)).isNaN();
    assertThat(scale.ticks(40))
        .map(Markup::plain)
        .containsExactly("1e-6", "1e-5", "0.0001", "0.001", "0.01", "0.1", "1");
  }

  @Test
  void theContourAndRegionOfACircleAreThatCircle() throws Exception {
    Grid disc =
        Grid.sample(Range.symmetric(1.5), Range.symmetric(1.2), 40, (x, y) -> 1 - x * x - y * y);
    assertThat(strokes(empty().contour(TAGGED, disc, 0)).stream().flatMap(List::stream))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            point -> assertThat(Math.hypot(point[0], point[1])).isCloseTo(1, within(0.003)));
    assertThat(strokes(empty().region(TAGGED, disc, 0)).stream().mapToDouble(PlotTest::area).sum())
        .isCloseTo(Math.PI, within(0.015));
  }

  @Test
  void aBandCoversTheAreaBetweenItsCurves() throws Exception {
    double[] lows = {0, 0, Double.NaN, 1, 1};
    assertThat(
            strokes(
                empty()
                    .band(
                        TAGGED, new double[] {0, 1, 2, 3, 5}, lows, new double[] {1, 3, 3, 2, 2})))
        .hasSize(2)
        .allSatisfy(part -> assertThat(area(part)).isCloseTo(2, within(0.01)));
  }

  @Test
  void aHistogramCountsEveryFiniteValueOnce() throws Exception {
    double[] values = {0, 0.1, 0.2, 1.5, 3, 3, Double.NaN};
    assertThat(strokes(empty().histogram(TAGGED, values, 3)))
        .map(bar -> Math.round(bar.get(2)[1]))
        .containsExactly(3L, 1L, 2L);
  }

  @Test
  void emptyFlatAndUndefinedDataStillMakeAChart() throws Exception {
    for (double[] data :
        List.of(
            new double[0],
            new double[] {0},
            new double[] {7, 7},
            new double[] {Double.NaN, 1 / 0.0})) {
      Plot plot =
          empty()
              .line(TAGGED, data, data)
              .scatter(TAGGED, data, data)
              .histogram(TAGGED, data, 5)
              .equalScales();
      parse(plot);
      assertThat(plot.svg().toString()).doesNotContain("NaN", "Infinity", "–");
    }
  }

  @Test
  void textStaysTextInChartsAndPages() throws Exception {
    Plot plot =
        new Plot(HOSTILE + "\0", Axis.of(HOSTILE, HOSTILE), Axis.of("y", ""))
            .level(Style.of(HOSTILE).named(HOSTILE), 1);
    assertThat(all(parse(plot), "script")).isEmpty();
    assertThat(all(parse(plot), "text")).map(Element::getTextContent).contains(HOSTILE);
    Page page =
        new Page(HOSTILE)
            .verdict(false, HOSTILE, List.of(HOSTILE))
            .heading(HOSTILE)
            .paragraph(HOSTILE)
            .code(HOSTILE)
            .facts(Map.of(HOSTILE, HOSTILE))
            .table(List.of(HOSTILE), List.of(List.of(HOSTILE)))
            .gallery(List.of(Page.picture("image/png", new byte[1], HOSTILE)))
            .add(Markup.data("data", TextNode.valueOf(HOSTILE)));
    assertThat(page.html())
        .doesNotContain("<script>", "</text>")
        .containsOnlyOnce("</script>")
        .contains("&lt;script&gt;");
  }

  @Test
  void numbersAreTheSameInEveryLocale() {
    Grid grid = Grid.sample(Range.symmetric(1), Range.symmetric(1), 4, (x, y) -> x * y);
    Plot plot = empty().heat(grid, Axis.of("h", "m")).level(TAGGED, 0.25);
    String usual = plot.svg().toString();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(plot.svg().toString()).isEqualTo(usual).contains("h (m)");
      assertThat(DoubleStream.of(0.12345, -1234.5, 0, 2.5e-7).mapToObj(Markup::number))
          .containsExactly("0.123", "-1235", "0", "2.5e-7");
    } finally {
      Locale.setDefault(before);
    }
  }
}
