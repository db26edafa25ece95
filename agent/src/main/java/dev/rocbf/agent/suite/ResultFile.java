package dev.rocbf.agent.suite;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.TextFiles;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The forms in which a suite's results are saved. */
public enum ResultFile {
  /** JUnit XML, as CI servers show it. */
  JUNIT("<testsuite name=\"rocbf\""),
  /** The {@code rocbf-suite} format. */
  JSON("\"rocbf-suite\"");

  private static final int VERSION = 1;
  private static final int MAX_MEGABYTES = 64;

  /** What XML 1.0 cannot hold even when escaped. */
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private final String signature;

  ResultFile(String signature) {
    this.signature = signature;
  }

  /** Refuses a file that holds anything but earlier results, which every CI run replaces. */
  public void requireWritable(Path file) {
    if (Files.exists(file)) {
      String text = TextFiles.read(file, MAX_MEGABYTES);
      if (!text.isEmpty() && !text.contains(signature)) {
        throw BadInputException.in(
            file, "already exists and holds no results of rocbf; choose another name");
      }
    }
  }

  /** Writes the results atomically. */
  public void write(Path file, List<CaseResult> results) {
    AtomicFiles.write(file, this == JSON ? json(results) : xml(results));
  }

  private static String json(List<CaseResult> results) {
    long passed = count(results, CaseResult.Outcome.PASSED);
    return Json.text(
        Json.document("rocbf-suite", VERSION)
            .put("passed", passed)
            .put("failed", results.size() - passed)
            .set("cases", Json.tree(results)));
  }

  private static String xml(List<CaseResult> results) {
    long failures = count(results, CaseResult.Outcome.FAILED);
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "rocbf");
      xml.writeAttribute("tests", String.valueOf(results.size()));
      xml.writeAttribute("failures", String.valueOf(failures));
      xml.writeAttribute(
          "errors",
          String.valueOf(results.size() - failures - count(results, CaseResult.Outcome.PASSED)));
      xml.writeAttribute(
          "time", seconds(results.stream().mapToDouble(CaseResult::durationS).sum()));
      for (CaseResult result : results) {
        xml.writeCharacters("\n  ");
        writeCase(xml, result);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("writing XML to memory cannot fail", e);
    }
    return text + "\n";
  }

  private static void writeCase(XMLStreamWriter xml, CaseResult result) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "rocbf." + Csv.cell(result.kind()));
    xml.writeAttribute("name", legal(result.name()));
    xml.writeAttribute("time", seconds(result.durationS()));
    if (result.outcome() == CaseResult.Outcome.PASSED) {
      xml.writeStartElement("system-out");
    } else {
      xml.writeStartElement(result.outcome() == CaseResult.Outcome.FAILED ? "failure" : "error");
      xml.writeAttribute("message", legal(result.messages().get(0)));
    }
    xml.writeCharacters(legal(String.join("\n", result.messages())));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static long count(List<CaseResult> results, CaseResult.Outcome outcome) {
    return results.stream().filter(result -> result.outcome() == outcome).count();
  }

  private static String seconds(double valueS) {
    return String.format(Locale.ROOT, "%.3f", valueS);
  }

  private static String legal(String text) {
    return NOT_XML.matcher(text).replaceAll("?");
  }
}
