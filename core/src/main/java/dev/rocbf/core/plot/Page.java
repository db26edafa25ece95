package dev.rocbf.core.plot;

import dev.rocbf.core.io.AtomicFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * An HTML page that needs no other file, built by chained calls from the top down. Where a method
 * takes objects, each is written as {@link Markup#of} does.
 */
public final class Page {
  /** Nothing on the page may reach the network, whatever a run's files hold. */
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  private final String title;
  private final List<Markup> styles =
      new ArrayList<>(List.of(Markup.resource(Page.class, "page.css")));
  private final List<Markup> body = new ArrayList<>();

  /** An empty page; the title names the browser's tab. */
  public Page(String title) {
    this.title = title;
  }

  /** The page's main heading. */
  public Page headline(String text) {
    return add(Markup.fill("<h1>%s</h1>", text));
  }

  /** The main heading in a green or red box, with a paragraph for each detail. */
  public Page verdict(boolean passed, String headline, List<?> details) {
    return add(
        Markup.fill(
            "<header class=\"verdict %s\"><h1>%s</h1>%s</header>",
            passed ? "passed" : "failed", headline, wrapped("p", details)));
  }

  /** A section's heading. */
  public Page heading(String text) {
    return add(Markup.fill("<h2>%s</h2>", text));
  }

  /** A paragraph. */
  public Page paragraph(Object content) {
    return add(Markup.fill("<p>%s</p>", content));
  }

  /** A command or a file's text, as it is. */
  public Page code(String text) {
    return add(Markup.fill("<pre><code>%s</code></pre>", text));
  }

  /** A row of named figures, in the map's order. */
  public Page facts(Map<String, ?> facts) {
    List<Markup> tiles = new ArrayList<>();
    facts.forEach(
        (name, value) -> tiles.add(Markup.fill("<div><dt>%s</dt><dd>%s</dd></div>", name, value)));
    return add(Markup.fill("<dl class=\"facts\">%s</dl>", tiles));
  }

  /** Charts side by side, as many as fit. */
  public Page plots(List<Plot> plots) {
    List<Markup> charts = plots.stream().map(Plot::svg).toList();
    return add(Markup.fill("<div class=\"figures\">%s</div>", wrapped("figure", charts)));
  }

  /** Pictures made by {@link #picture}, side by side. */
  public Page gallery(List<Markup> pictures) {
    return add(Markup.fill("<div class=\"gallery\">%s</div>", pictures));
  }

  /** A picture with a caption, from the bytes of a file of a type such as {@code image/png}. */
  public static Markup picture(String mediaType, byte[] file, String caption) {
    return Markup.fill(
        "<figure><img alt=\"%3$s\" src=\"data:%1$s;base64,%2$s\"><figcaption>%3$s</figcaption></figure>",
        mediaType, Base64.getEncoder().encodeToString(file), caption);
  }

  /** A table, which scrolls sideways on a narrow screen. */
  public Page table(List<String> header, List<? extends List<?>> rows) {
    return add(
        Markup.fill(
            "<div class=\"table\"><table><thead><tr>%s</tr></thead><tbody>%s</tbody></table></div>",
            wrapped("th", header),
            wrapped("tr", rows.stream().map(row -> wrapped("td", row)).toList())));
  }

  /** Anything else. */
  public Page add(Markup markup) {
    body.add(Markup.fill("%s\n", markup));
    return this;
  }

  /** A further style sheet. */
  public Page style(Markup css) {
    styles.add(css);
    return this;
  }

  private static Markup wrapped(String tag, List<?> contents) {
    return Markup.of(
        contents.stream().map(content -> Markup.fill("<%1$s>%2$s</%1$s>", tag, content)).toList());
  }

  /** The whole document. */
  public String html() {
    return Markup.fill(
            """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="%s">
            <title>%s</title><link rel="icon" href="data:,">
            <style>%s</style></head>
            <body><main>
            %s</main></body></html>
            """,
            POLICY, title, styles, body)
        .toString();
  }

  /** Writes the document, atomically. */
  public void write(Path file) {
    AtomicFiles.write(file, html());
  }
}
