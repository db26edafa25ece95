package dev.rocbf.agent.openscenario;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Spelling;
import dev.rocbf.core.io.internal.XmlElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parameters that an element can refer to: its own, and those of the elements around it. */
final class Parameters {
  static final Parameters NONE = new Parameters(null);

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final @Nullable Parameters outer;
  private final Map<String, String> values = new LinkedHashMap<>();

  /** The first value that its constraints forbid, in words; null if there is none. */
  private @Nullable BadInputException broken;

  private Parameters(@Nullable Parameters outer) {
    this.outer = outer;
  }

  /**
   * These and an element's own.
   *
   * @param given values in place of the declared ones, by name in any case
   */
  Parameters within(XmlElement element, Map<String, String> given) {
    List<XmlElement> declarations = element.all("ParameterDeclarations", "ParameterDeclaration");
    if (declarations.isEmpty() && given.isEmpty()) {
      return this;
    }
    Parameters inner = new Parameters(this);
    Map<String, String> left = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    given.forEach((name, value) -> left.put(bare(name), value));
    for (XmlElement declaration : declarations) {
      String name = bare(declaration.text("name"));
      String value = left.remove(name);
      inner.values.put(
          name,
          inner.resolve(
              declaration,
              value != null ? value : declaration.has("value") ? declaration.text("value") : ""));
    }
    for (String name : left.keySet()) {
      throw element.mistake(
          "it has no parameter " + name + "; " + Spelling.hint(name, inner.values.keySet()));
    }
    declarations.forEach(inner::check);
    return inner;
  }

  /** OpenSCENARIO 1.0 files often declare a name with its dollar sign. */
  static String bare(String name) {
    return name.startsWith("$") ? name.substring(1) : name;
  }

  private void check(XmlElement declaration) {
    String name = bare(declaration.text("name"));
    String value = valueOf(name);
    List<XmlElement> groups = declaration.all("ConstraintGroup");
    boolean allowed =
        groups.isEmpty()
            || groups.stream()
                .anyMatch(
                    group ->
                        group.all("ValueConstraint").stream()
                            .allMatch(
                                limit ->
                                    Node.choice(limit, "rule", limit.text("rule"), Rule.class)
                                        .holds(value, resolve(limit, limit.text("value")))));
    if (!allowed && broken == null) {
      broken = declaration.mistake(name + " is " + value + ", which its constraints forbid");
    }
  }

  boolean meetConstraints() {
    return broken == null;
  }

  Parameters required() {
    if (broken != null) {
      throw broken;
    }
    return this;
  }

  /** The value of an attribute of that element, which may be a parameter or an expression. */
  String resolve(XmlElement element, String text) {
    try {
      if (text.startsWith("${") && text.endsWith("}")) {
        return plain(Expression.evaluate(text.substring(2, text.length() - 1), this::numberOf));
      }
      return text.startsWith("$") ? valueOf(text.substring(1)) : text;
    } catch (IllegalArgumentException e) {
      throw element.mistake(text + ": " + e.getMessage());
    }
  }

  Map<String, String> own() {
    return values;
  }

  private String valueOf(String name) {
    for (Parameters scope = this; scope != null; scope = scope.outer) {
      String value = scope.values.get(name);
      if (value != null) {
        return value;
      }
    }
    throw new IllegalArgumentException("no parameter " + name + " is declared before it");
  }

  private double numberOf(String name) {
    double value = numberIn(valueOf(name));
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(name + " is '" + valueOf(name) + "', which is no number");
    }
    return value;
  }

  /** NaN for text that is neither a number nor true or false. */
  static double numberIn(String text) {
    return NUMBER.matcher(text).matches()
        ? Double.parseDouble(text)
        : text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** A whole number has no point, since it may be a road's name. */
  static String plain(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }
}
