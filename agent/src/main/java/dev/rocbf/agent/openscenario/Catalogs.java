package dev.rocbf.agent.openscenario;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.internal.XmlElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The catalogues that a scenario names, and the entries that it has taken from them. */
final class Catalogs {
  private final Path file;
  private final List<String> folders = new ArrayList<>();
  private final List<Node> taken = new ArrayList<>();
  private final Map<Path, List<XmlElement>> parsed;

  /** {@code parsed} keeps the catalogues of each folder from one episode to the next. */
  Catalogs(Node root, Path file, Map<Path, List<XmlElement>> parsed) {
    this.file = file;
    this.parsed = parsed;
    root.find("CatalogLocations")
        .ifPresent(
            locations ->
                locations
                    .children()
                    .forEach(kind -> folders.add(kind.child("Directory").text("path", "."))));
  }

  /** The entry that a reference names; any other node is itself. */
  Node resolve(Node node) {
    if (!node.name().equals("CatalogReference")) {
      return node;
    }
    Map<String, String> given = new LinkedHashMap<>();
    node.find("ParameterAssignments")
        .ifPresent(
            all ->
                all.all("ParameterAssignment")
                    .forEach(one -> given.put(one.reference("parameterRef"), one.text("value"))));
    String catalog = node.text("catalogName");
    String name = node.text("entryName");
    XmlElement entry =
        folders.stream()
            .flatMap(
                folder ->
                    parsed
                        .computeIfAbsent(OpenScenario.beside(file, folder, node), Catalogs::read)
                        .stream())
            .filter(each -> each.text("name").equals(catalog))
            .flatMap(each -> each.children().stream())
            .filter(each -> each.has("name") && each.text("name").equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    node.mistake(
                        "no catalogue " + catalog + " in " + folders + " has an entry " + name));
    Node found = new Node(entry, Parameters.NONE.within(entry, given));
    taken.add(found);
    return found;
  }

  void requireAllRead() {
    taken.forEach(Node::requireAllRead);
  }

  /** A folder that is not there has none, which matters only if an entry is missed. */
  private static List<XmlElement> read(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(OpenScenario::isNamedAsOne)
          .sorted()
          .flatMap(each -> Node.rootOf(each).all("Catalog").stream())
          .toList();
    } catch (IOException e) {
      throw BadInputException.io(folder, "list", e);
    }
  }
}
