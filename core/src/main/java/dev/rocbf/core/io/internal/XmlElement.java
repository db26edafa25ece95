package dev.rocbf.core.io.internal;

import dev.rocbf.core.BadInputException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An XML element that knows its line, so that a mistake can be pointed at. Case is ignored. */
public record XmlElement(
    String source,
    int line,
    String name,
    Map<String, String> attributes,
    List<XmlElement> children) {
  private static final int MAX_DEPTH = 64;
  private static final double MAX_MAGNITUDE = 1e8;

  /**
   * Parses a document. No DTD and no external entity is ever read.
   *
   * @param expected what the file should be, such as "an OpenDRIVE map"
   */
  public static XmlElement parse(String text, String source, String expected) {
    String body = declarationFirst(text).stripLeading();
    if (!body.startsWith("<")) {
      throw new BadInputException(source + ": " + notXml(body, expected));
    }
    // The parser allows nothing before the declaration, but the lines there still count.
    int skipped =
        (int) text.chars().limit(text.length() - body.length()).filter(c -> c == '\n').count();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XmlElement document = new XmlElement(source, 1, "", Map.of(), new ArrayList<>());
    Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(body));
      while (reader.hasNext()) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          XmlElement element = at(reader, source, skipped);
          if (open.size() > MAX_DEPTH) {
            throw element.mistake("elements are nested more than " + MAX_DEPTH + " deep");
          }
          if (!element.is("userData")) {
            open.element().children.add(element);
          }
          open.push(element);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          open.pop();
        }
      }
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      int line = skipped + (e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
      String advice =
          body.contains("<!ENTITY") ? " Declared entities are never read; write them out." : "";
      throw new BadInputException(
          source + ": line " + line + ": not valid XML: " + cause + advice, e);
    }
    return document;
  }

  /**
   * Moves the declaration in front of comments that were put above it, as licences often are. No
   * XML parser accepts them there. Every other character stays on its line.
   */
  public static String declarationFirst(String text) {
    int at = 0;
    while (true) {
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
      int commentEnd = text.startsWith("<!--", at) ? text.indexOf("-->", at) : -1;
      if (commentEnd < 0) {
        break;
      }
      at = commentEnd + "-->".length();
    }
    int end = text.startsWith("<?xml ", at) ? text.indexOf("?>", at) : -1;
    if (at == 0 || end < 0) {
      return text;
    }
    end += "?>".length();
    return text.substring(at, end) + text.substring(0, at) + text.substring(end);
  }

  private static String notXml(String body, String expected) {
    if (body.startsWith("version https://git-lfs")) {
      return "is a Git LFS pointer, not the file itself; run 'git lfs pull'";
    }
    return body.isEmpty() ? "is empty" : "is not XML; is this " + expected + "?";
  }

  private static XmlElement at(XMLStreamReader reader, String source, int skippedLines) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(lower(reader.getAttributeLocalName(i)), reader.getAttributeValue(i).strip());
    }
    return new XmlElement(
        source,
        skippedLines + reader.getLocation().getLineNumber(),
        reader.getLocalName(),
        attributes,
        new ArrayList<>());
  }

  boolean is(String other) {
    return name.equalsIgnoreCase(other);
  }

  /** The descendants reached by a path of names. */
  public List<XmlElement> all(String... path) {
    List<XmlElement> level = List.of(this);
    for (String step : path) {
      List<XmlElement> below = new ArrayList<>();
      for (XmlElement parent : level) {
        for (XmlElement child : parent.children) {
          if (child.is(step)) {
            below.add(child);
          }
        }
      }
      level = below;
    }
    return level;
  }

  /** Whether an attribute is there and not empty. */
  public boolean has(String attribute) {
    return !attributes.getOrDefault(lower(attribute), "").isEmpty();
  }

  /** An attribute that must be there. */
  public String text(String attribute) {
    if (!has(attribute)) {
      throw mistake("the attribute " + attribute + " is missing");
    }
    return attributes.getOrDefault(lower(attribute), "");
  }

  /** An attribute that is one of a set of words, in lower case. */
  public String word(String attribute, String fallback) {
    return has(attribute) ? lower(text(attribute)) : fallback;
  }

  /** A finite number that may be left out. */
  public double number(String attribute, double fallback) {
    return has(attribute) ? number(attribute) : fallback;
  }

  /** A finite number that must be there. */
  public double number(String attribute) {
    String text = text(attribute);
    double value;
    try {
      // Exporters run under some locales write decimal commas; none groups thousands.
      value = Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value)) {
      throw mistake(attribute + " is '" + text + "', which is not a finite number");
    }
    return value;
  }

  /** A position or a length, which unlike a coefficient has a size that makes sense. */
  public double metres(String attribute) {
    double value = number(attribute);
    if (Math.abs(value) > MAX_MAGNITUDE) {
      throw mistake(attribute + " is " + value + ", beyond the limit of 100,000 km");
    }
    return value;
  }

  /** A whole number that must be there. */
  public int whole(String attribute) {
    double value = number(attribute);
    if (value != (int) value) {
      throw mistake(attribute + " is '" + text(attribute) + "', which is not a whole number");
    }
    return (int) value;
  }

  /** An error that points at this element. */
  public BadInputException mistake(String problem) {
    return new BadInputException(
        source + ": line " + line + ": " + (name.isEmpty() ? "" : "<" + name + ">: ") + problem);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
