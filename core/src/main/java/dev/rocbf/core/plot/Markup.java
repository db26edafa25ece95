package dev.rocbf.core.plot;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A piece of HTML or SVG. Text gets in only through methods that escape it. */
public final class Markup {
  private final String source;

  private Markup(String source) {
    this.source = source;
  }

  /** Any value as text; markup stays as it is. */
  public static Markup of(Object value) {
    if (value instanceof Markup markup) {
      return markup;
    }
    if (value instanceof Collection<?> parts) {
      return new Markup(parts.stream().map(part -> of(part).source).collect(Collectors.joining()));
    }
    return new Markup(escape(value instanceof Double number ? number(number) : value.toString()));
  }

  /**
   * Fills each {@code %s} of a template that the program itself wrote. Values go through {@link
   * #of}, which makes them safe between tags and in quoted attributes.
   */
  @SuppressWarnings("AnnotateFormatMethod") // Callers build some templates from constants.
  public static Markup fill(String template, Object... values) {
    return new Markup(
        String.format(Locale.ROOT, template, Stream.of(values).map(Markup::of).toArray()));
  }

  /** A style sheet or script that ships beside a class. */
  public static Markup resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new Markup(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A JSON document for a page's script to read. No text in it can end the element. */
  public static Markup data(String id, JsonNode json) {
    Markup content = new Markup(json.toString().replace("<", "\\u003c"));
    return fill("<script type=\"application/json\" id=\"%s\">%s</script>", id, content);
  }

  /** A number to three significant digits, or to its last whole one; a dash if it is not finite. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded =
        Math.abs(value) >= 100 && Math.abs(value) < 1e9
            ? exact.setScale(0, RoundingMode.HALF_UP)
            : exact.round(new MathContext(3));
    return plain(rounded);
  }

  static String plain(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent < -4 || exponent > 8
        ? stripped.unscaledValue().toString().replaceFirst("(\\d)(\\d)", "$1.$2") + "e" + exponent
        : stripped.toPlainString();
  }

  private static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      switch (point) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.appendCodePoint(isAllowedInXml(point) ? point : 0xfffd);
      }
    }
    return out.toString();
  }

  private static boolean isAllowedInXml(int point) {
    return point < ' '
        ? point == '\n' || point == '\t' || point == '\r'
        : point < 0xd800 || (point >= 0xe000 && point < 0xfffe) || point > 0xffff;
  }

  /** The source text. */
  @Override
  public String toString() {
    return source;
  }
}
