package dev.rocbf.perception;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network together with all that its answers depend on: the cameras, the preprocessing and the
 * calibrated error bound. On disk it is a folder with {@code model.json} and {@code network.onnx}.
 */
public final class PerceptionModel {
  /** The file that describes the model. */
  public static final String DESCRIPTION_FILE = "model.json";

  /** The file that holds the network. */
  public static final String NETWORK_FILE = "network.onnx";

  private static final String FORMAT = "rocbf-perception";
  private static final int VERSION = 3;

  private final Path folder;
  private final Description description;
  private final byte[] onnx;

  /** A bound that held across this many cameras is taken to hold for others like them. */
  private static final int CAMERAS_FOR_ANY = 20;

  /** Version 1 has neither of the nullable keys, and keeps its hash without them. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record Description(
      CameraSpec camera,
      @Nullable List<CameraSpec> otherCameras,
      @Nullable Boolean anyCamera,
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
            root.has("other_cameras")
                ? List.of(
                    Json.bind(
                        root.path("other_cameras"), CameraSpec[].class, file, "other_cameras"))
                : null,
            root.has("any_camera")
                ? Json.bind(root.path("any_camera"), Boolean.class, file, "any_camera")
                : null,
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
    return write(folder, onnx, List.of(camera), preprocessing, calibration);
  }

  /**
   * Stores a model whose bound was found through these cameras. It reads those, or any camera if
   * they are twenty or more.
   */
  public static PerceptionModel write(
      Path folder,
      byte[] onnx,
      List<CameraSpec> cameras,
      Preprocessing preprocessing,
      Calibration calibration) {
    boolean any = cameras.size() >= CAMERAS_FOR_ANY && preprocessing.planes() > 3;
    Description description =
        new Description(
            any ? CameraSpec.DASHBOARD : cameras.get(0),
            any || cameras.size() == 1 ? null : List.copyOf(cameras.subList(1, cameras.size())),
            any ? Boolean.TRUE : null,
            preprocessing,
            calibration,
            Hashes.sha256(onnx));
    ObjectNode root = Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(description));
    AtomicFiles.write(folder.resolve(NETWORK_FILE), onnx);
    Json.write(folder.resolve(DESCRIPTION_FILE), root);
    return new PerceptionModel(folder, description, onnx);
  }

  /** Loads the network. */
  public NetworkEstimator open() {
    return new NetworkEstimator(this);
  }

  /** The camera that frames are taken to be from, unless another is named. */
  public CameraSpec camera() {
    return description.camera();
  }

  /** Whether the bound holds through any camera that sees the road. */
  public boolean readsAnyCamera() {
    return Boolean.TRUE.equals(description.anyCamera());
  }

  /** How frames are prepared for the network. */
  public Preprocessing preprocessing() {
    return description.preprocessing();
  }

  /** The error bound and where it came from. */
  public Calibration calibration() {
    return description.calibration();
  }

  /** How its errors hang together along a drive; null if it gives no calibrated curves. */
  public @Nullable ReadingErrors readingErrors() {
    SpreadFactors factors = calibration().factors();
    CurveFactors curves = factors == null ? null : factors.curves();
    return curves == null ? null : curves.errors();
  }

  /** The largest bound on the error of an accepted frame. */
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
   * Refuses a camera that cannot see the road, or one that the bound was not found for. Another
   * resolution is the same camera.
   *
   * @param owner whose camera it is, for the message: a file's name, say
   */
  public void requireCamera(CameraSpec camera, String owner) {
    if (readsAnyCamera()) {
      CameraGeometry.requireRoadInView(camera, owner);
      return;
    }
    List<String> differences = CameraGeometry.differences(camera, camera());
    if (!differences.isEmpty()
        && Stream.ofNullable(description.otherCameras())
            .flatMap(List::stream)
            .noneMatch(known -> CameraGeometry.differences(camera, known).isEmpty())) {
      throw new BadInputException(
          "%s: the network in %s was trained for another camera: %s. Use its camera, or the bundled network, which reads any"
              .formatted(owner, folder, String.join("; ", differences)));
    }
  }
}
