package dev.rocbf.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.TextFiles;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless Chromium, offline, driven over the WebDriver protocol. */
final class Browser implements AutoCloseable {
  static final String ARROW_RIGHT = "\uE014";
  static final String END = "\uE010";
  static final String HOME = "\uE011";

  private static final Duration DEADLINE = Duration.ofSeconds(90);
  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process driver;
  private String address = "";

  private Browser(Process driver) {
    this.driver = driver;
  }

  /** Skips the calling tests where there is no chromedriver, except on CI, where they fail. */
  static Browser start(Path scratch) throws IOException {
    Optional<Path> program =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .flatMap(
                folder ->
                    Stream.of(Path.of(folder, "chromedriver"), Path.of(folder, "chromedriver.exe")))
            .filter(Files::isExecutable)
            .findFirst();
    String advice = "needs Chromium and chromedriver on the PATH";
    if ("true".equalsIgnoreCase(System.getenv("CI"))) {
      assertThat(program).as(advice).isPresent();
    }
    assumeTrue(program.isPresent(), advice);
    Path log = scratch.resolve("chromedriver.log");
    Browser browser =
        new Browser(
            new ProcessBuilder(program.orElseThrow().toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
    try {
      browser.connect(log);
      return browser;
    } catch (RuntimeException | AssertionError e) {
      browser.close();
      throw e;
    }
  }

  private void connect(Path log) {
    Matcher started = STARTED.matcher("");
    await(
        "chromedriver to start",
        () -> started.reset(TextFiles.read(log, 1)).find() || !driver.isAlive());
    assertThat(driver.isAlive()).as(TextFiles.read(log, 1)).isTrue();
    address = "http://127.0.0.1:" + started.group(1) + "/session";
    // Containers run as root, for whom Chromium has no sandbox.
    List<String> arguments =
        List.of(
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions", Map.of("args", arguments),
            "goog:loggingPrefs", Map.of("browser", "WARNING"));
    address +=
        "/"
            + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                .path("sessionId")
                .asText();
  }

  void open(String url, int widthPx) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", widthPx, "height", 1400, "deviceScaleFactor", 1, "mobile", false));
    post("/url", Map.of("url", url));
  }

  void saveDownloadsIn(Path folder) {
    devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  /** The value of a JavaScript expression, in which {@code $} finds an element. */
  JsonNode evaluate(String expression, Object... arguments) {
    return post(
        "/execute/sync",
        Map.of(
            "script",
            "const $ = (css) => document.querySelector(css); return " + expression,
            "args",
            List.of(arguments)));
  }

  String text(String selector) {
    return evaluate("$(arguments[0]).innerText", selector).asText();
  }

  void press(String selector, String keys) {
    post(element(selector) + "/value", Map.of("text", keys));
  }

  /** Clicks the middle of an element. */
  void click(String selector) {
    post(element(selector) + "/click", Map.of());
  }

  /** The console's errors and warnings since the last call, blocked requests among them. */
  List<String> complaints() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  static void await(String what, BooleanSupplier done) {
    long end = System.nanoTime() + DEADLINE.toNanos();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() - end).as("waiting for " + what).isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }

  private String element(String selector) {
    JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
    return "/element/" + found.elements().next().asText();
  }

  private void devTools(String command, Map<String, ?> parameters) {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  private JsonNode post(String path, Map<String, ?> body) {
    return send("POST", path, Json.tree(body).toString());
  }

  private JsonNode send(String method, String path, String body) {
    try {
      HttpResponse<String> response =
          http.send(
              HttpRequest.newBuilder(URI.create(address + path))
                  .timeout(DEADLINE)
                  .method(method, HttpRequest.BodyPublishers.ofString(body))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
      return JSON.readTree(response.body()).path("value");
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    try {
      if (address.contains("/session/")) {
        send("DELETE", "", "");
      }
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
    }
  }
}
