package dev.rocbf.agent.openscenario;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.io.internal.XmlElement;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An element with its parameters filled in. It notes which elements have been read, so that no
 * other is passed over in silence.
 */
final class Node {
  private static final int MAX_MEGABYTES = 32;
  private static final double LARGEST = 1e9;

  private final XmlElement element;
  private final Parameters parameters;
  private final Set<XmlElement> read;

  /** Reading begins at an element whose parameters are declared. */
  Node(XmlElement element, Parameters parameters) {
    this(element, parameters, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private Node(XmlElement element, Parameters parameters, Set<XmlElement> read) {
    this.element = element;
    this.parameters = parameters.required();
    this.read = read;
    read.add(element);
    skip("ParameterDeclarations");
  }

  /** The root element of an OpenSCENARIO file of a version that is known. */
  static XmlElement rootOf(Path file) {
    XmlElement document =
        XmlElement.parse(
            TextFiles.read(file, MAX_MEGABYTES), file.toString(), "an OpenSCENARIO file");
    XmlElement root =
        document.all("OpenSCENARIO").stream()
            .findFirst()
            .orElseThrow(() -> BadInputException.in(file, "has no <OpenSCENARIO> element"));
    for (XmlElement header : root.all("FileHeader")) {
      if (header.whole("revMajor") != 1 || header.whole("revMinor") > 3) {
        throw header.mistake(
            "version "
                + header.whole("revMajor")
                + "."
                + header.whole("revMinor")
                + " is not supported; 1.0 to 1.3 are");
      }
    }
    return root;
  }

  String name() {
    return element.name();
  }

  /** The children of a name. */
  List<Node> all(String name) {
    return element.all(name).stream().map(this::enter).toList();
  }

  /** The first child of a name; a second stays unread. */
  Optional<Node> find(String name) {
    return element.all(name).stream().findFirst().map(this::enter);
  }

  Node child(String name) {
    return find(name).orElseThrow(() -> mistake("<" + name + "> is missing"));
  }

  /** Every child. */
  List<Node> children() {
    return element.children().stream().map(this::enter).toList();
  }

  /** The first child that is still unread: the one that was chosen among several kinds. */
  Node chosen() {
    return enter(
        element.children().stream()
            .filter(child -> !read.contains(child))
            .findFirst()
            .orElseThrow(() -> mistake("is empty")));
  }

  private Node enter(XmlElement child) {
    return new Node(child, parameters.within(child, Map.of()), read);
  }

  /** Passes over children that have no bearing on the motion of a box. */
  Node skip(String... names) {
    Stream.of(names).flatMap(name -> element.all(name).stream()).forEach(this::markRead);
    return this;
  }

  void skipAll() {
    markRead(element);
  }

  private void markRead(XmlElement whole) {
    read.add(whole);
    whole.children().forEach(this::markRead);
  }

  /** Refuses the first element below this that nothing has read. */
  void requireAllRead() {
    requireRead(element);
  }

  private void requireRead(XmlElement whole) {
    if (!read.contains(whole)) {
      throw whole.mistake("is not supported");
    }
    whole.children().forEach(this::requireRead);
  }

  boolean has(String attribute) {
    return element.has(attribute);
  }

  String text(String attribute) {
    return parameters.resolve(element, element.text(attribute));
  }

  /** The name of a parameter, which is not replaced by its value. */
  String reference(String attribute) {
    return Parameters.bare(element.text(attribute));
  }

  String text(String attribute, String fallback) {
    return has(attribute) ? text(attribute) : fallback;
  }

  double number(String attribute) {
    double value = Parameters.numberIn(text(attribute));
    if (!(Math.abs(value) <= LARGEST)) {
      throw mistake(
          attribute + " is '" + text(attribute) + "', which is no number of a sensible size");
    }
    return value;
  }

  double number(String attribute, double fallback) {
    return has(attribute) ? number(attribute) : fallback;
  }

  int whole(String attribute) {
    double value = number(attribute);
    if (value != (int) value) {
      throw mistake(attribute + " is " + value + ", which is not a whole number");
    }
    return (int) value;
  }

  boolean flag(String attribute) {
    return number(attribute, 0) != 0;
  }

  /** One of the given words; the first if the attribute is left out. */
  String word(String attribute, String... words) {
    String text = text(attribute, words[0]);
    return Stream.of(words)
        .filter(text::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                mistake(
                    attribute
                        + "=\""
                        + text
                        + "\" is not supported; "
                        + String.join(", ", words)
                        + (words.length == 1 ? " is" : " are")));
  }

  <T extends Enum<T>> T choice(String attribute, Class<T> type) {
    return choice(element, attribute, text(attribute), type);
  }

  /** The constant that a word in camel case names. */
  static <T extends Enum<T>> T choice(
      XmlElement element, String attribute, String word, Class<T> type) {
    for (T constant : type.getEnumConstants()) {
      if (constant.name().replace("_", "").equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw element.mistake(attribute + "=\"" + word + "\" is not supported");
  }

  BadInputException unsupported() {
    return mistake("is not supported");
  }

  BadInputException mistake(String problem) {
    return element.mistake(problem);
  }

  /** A warning that points at this element. */
  String remark(String text) {
    return String.valueOf(mistake(text).getMessage());
  }
}
