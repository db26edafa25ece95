package dev.rocbf.perception;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A network together with all that its answers depend on: the camera, the preprocessing and the
 * calibrated error bound. On disk it is a folder with {@code model.json} and {@code network.onnx}.
 */
public final class PerceptionModel {
  /** The file that describes the model. */
  public static final String DESCRIPTION_FILE = "model.json";

  /** The file that holds the network. */
  public static final String NETWORK_FILE = "network.onnx";

  private static final String FORMAT = "rocbf-perception";
  private static final int VERSION = 1;

  private final Path folder;
  private final Description description;
  private final byte[] onnx;

  private record Description(
      CameraSpec camera,
      Preprocessing preprocessing,
      Calibration calibration,
      String networkHash) {}

  private PerceptionModel(Path folder, Description description, byte[] onnx) {
    this.folder = folder;
    this.description = description;
    this.onnx = onnx;
  }

  /** Reads a model's folder, or its model.json. No native code is loaded until {@link #open}. */
  public static PerceptionModel read(Path path) {
    Path folder = path.endsWith(DESCRIPTION_FILE) ? path.resolveSibling("") : path;
    Path file = folder.resolve(DESCRIPTION_FILE);
    if (!Files.isRegularFile(file)) {
      throw BadInputException.in(
          path,
          "is not a perception model, which is a folder with a model.json; 'rocbf train"
              + " perception' makes one, and 'rocbf calibrate --onnx' makes one of an ONNX file");
    }
    ObjectNode root = Json.read(file, FORMAT, VERSION);
    Description description =
        new Description(
            Json.bind(root.path("camera"), CameraSpec.class, file, "camera"),
            Json.bind(root.path("preprocessing"), Preprocessing.class, file, "preprocessing"),
            Json.bind(root.path("calibration"), Calibration.class, file, "calibration"),
            Json.bind(root.path("network_hash"), String.class, file, "network_hash"));
    byte[] onnx = LaneNetwork.readBytes(folder.resolve(NETWORK_FILE));
    if (!Hashes.sha256(onnx).equals(description.networkHash())) {
      throw BadInputException.in(
          folder.resolve(NETWORK_FILE),
          "is not the network whose error bound model.json states; give it its own bound with"
              + " 'rocbf calibrate --onnx'");
    }
    return new PerceptionModel(folder, description, onnx);
  }

  /** Stores a model in a folder, replacing any that is there. */
  public static PerceptionModel write(
      Path folder,
      byte[] onnx,
      CameraSpec camera,
      Preprocessing preprocessing,
      Calibration calibration) {
    Description description =
        new Description(camera, preprocessing, calibration, Hashes.sha256(onnx));
    ObjectNode root = Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(description));
    AtomicFiles.write(folder.resolve(NETWORK_FILE), onnx);
    Json.write(folder.resolve(DESCRIPTION_FILE), root);
    return new PerceptionModel(folder, description, onnx);
  }

  /** Loads the network. */
  public NetworkEstimator open() {
    return new NetworkEstimator(this);
  }

  /** The camera that the network was trained for. */
  public CameraSpec camera() {
    return description.camera();
  }

  /** How frames are prepared for the network. */
  public Preprocessing preprocessing() {
    return description.preprocessing();
  }

  /** The error bound and where it came from. */
  public Calibration calibration() {
    return description.calibration();
  }

  /** The bound on the error of an accepted frame. */
  public double errorBoundM() {
    return calibration().errorBoundM();
  }

  /** A SHA-256 that changes with the network, the camera, the preprocessing or the bound. */
  public String contentHash() {
    return Hashes.sha256(Json.text(description).getBytes(StandardCharsets.UTF_8));
  }

  /** The ONNX file. */
  public Path networkFile() {
    return folder.resolve(NETWORK_FILE);
  }

  byte[] onnx() {
    return onnx;
  }

  /**
   * Refuses a camera that differs from the network's in more than resolution.
   *
   * @param owner whose camera it is, for the message: a file's name, say
   */
  public void requireCamera(CameraSpec camera, String owner) {
    List<String> differences = CameraGeometry.differences(camera, camera());
    if (!differences.isEmpty()) {
      throw new BadInputException(
          "%s: the network in %s was trained for another camera: %s. Use its camera, or train a network for yours with 'rocbf learn'"
              .formatted(owner, folder, String.join("; ", differences)));
    }
  }
}
