package dev.rocbf.benchmarks;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.training.perception.network.Architecture;
import dev.rocbf.training.perception.network.Backend;
import dev.rocbf.training.perception.network.ResNet18;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What passes between a benchmark and the script that runs it: a case's name, and files of raw
 * doubles.
 */
public final class Work {
  /** As peers/resnet.py has them. */
  private static final int PEER_ROWS = 32;

  private static final int PEER_COLUMNS = 96;

  private Work() {}

  /** Which variant of a benchmark to run. */
  public static String caseName() {
    return System.getProperty("rocbf.case", "");
  }

  /** A file of the repository. */
  public static Path projectFile(String name) {
    return Path.of(System.getProperty("rocbf.home", "."), name);
  }

  /** A file in the folder that both sides use. */
  public static Path file(String name) {
    return projectFile("benchmarks/target/work").resolve(name);
  }

  /** The numbers of a file. */
  public static double[] read(String name) {
    try {
      ByteBuffer bytes =
          ByteBuffer.wrap(Files.readAllBytes(file(name + ".f64"))).order(ByteOrder.LITTLE_ENDIAN);
      double[] values = new double[bytes.remaining() / Double.BYTES];
      bytes.asDoubleBuffer().get(values);
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The numbers of a file, cut into rows. */
  public static List<double[]> rows(String name, int width) {
    double[] values = read(name);
    return IntStream.range(0, values.length / width)
        .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width))
        .toList();
  }

  /** Writes numbers for the script. */
  public static void write(String name, double... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    AtomicFiles.write(file(name + ".f64"), bytes.array());
  }

  /** Writes numbers for the script. */
  public static void writeFloats(String name, float[] values) {
    write(name, IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray());
  }

  /** A network with random weights, which are written for PyTorch. */
  public static ResNet18 sharedNetwork(int stemChannels) {
    Backend.start(1);

    ResNet18 network = new ResNet18(new Architecture(stemChannels, PEER_ROWS, PEER_COLUMNS), 1);
    network.weights().forEach((name, tensor) -> writeFloats("weights/" + name, tensor.values()));
    return network;
  }

  /** The state whose v, d, c, theta and curvature begin a row. */
  public static LaneState state(double[] row) {
    return new LaneState(row[0], row[1], row[2], row[3], row[4]);
  }

  /** The first straight of the bundled map with bends. */
  static BridgeSetup straight(CameraSpec camera) {
    return new BridgeSetup(
        "bends", TextFiles.read(projectFile("scenarios/maps/bends.xodr"), 1), camera, 0.05, null);
  }

  /** At rest on that straight. */
  static EpisodeStart atRest() {
    return new EpisodeStart(new Pose(20, 1.6, 0), 0, 0, Weather.CLEAR_NOON, 0);
  }
}
