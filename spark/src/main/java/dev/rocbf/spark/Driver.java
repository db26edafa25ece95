package dev.rocbf.spark;

import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.TextFiles;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Starts Spark's driver in this process. System properties named {@code spark.*} come before the
 * settings here.
 */
final class Driver {
  private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|\\d+)(,\\s*\\d+)?])?");
  private static final Pattern STANDALONE = Pattern.compile("spark://[^\\s/]+:\\d+");
  private static final Pattern LOOPBACK =
      Pattern.compile("spark://(localhost|127(\\.\\d+){3}):\\d+");

  private Driver() {}

  static JavaSparkContext connect(String masterUrl) {
    boolean local = LOCAL.matcher(masterUrl).matches();
    if (!local && !STANDALONE.matcher(masterUrl).matches()) {
      throw new BadInputException(
          "--spark '" + masterUrl + "': write it as spark://HOST:PORT or local[N]");
    }
    SparkConf settings =
        new SparkConf()
            .setMaster(masterUrl)
            .setIfMissing("spark.app.name", "rocbf evaluate")
            .setIfMissing("spark.ui.enabled", "false");
    if (local || LOOPBACK.matcher(masterUrl).matches()) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    if (!local) {
      settings.setJars(executorJars());
    }
    try {
      return new JavaSparkContext(settings);
    } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
      throw failure(masterUrl, e);
    }
  }

  /** An executor's bad input as it was thrown there, and anything else as the cluster's failure. */
  static RuntimeException failure(String masterUrl, Exception error) {
    Throwable cause = error;
    while (!(cause instanceof BadInputException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof BadInputException badInput) {
      return badInput;
    }
    return new SimulatorException(
        "Spark at "
            + masterUrl
            + " failed: "
            + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
        error);
  }

  /** This module's jar, and those that the build listed beside it. */
  private static String[] executorJars() {
    Path own;
    try {
      own = Path.of(Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    String listed = TextFiles.read(own.resolveSibling("executor-jars.txt"), 1).strip();
    return Stream.concat(
            Stream.of(own), Stream.of(listed.split(File.pathSeparator, -1)).map(Path::of))
        .map(jar -> jar.toUri().toString())
        .toArray(String[]::new);
  }
}
