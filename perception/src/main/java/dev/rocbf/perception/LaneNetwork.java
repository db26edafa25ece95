package dev.rocbf.perception;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.internal.LaneCurves;
import dev.rocbf.perception.internal.LaneGrid;
import dev.rocbf.perception.internal.LaneOutputs;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ONNX network in ONNX Runtime. It takes floats [n, planes, rows, columns], and its first output
 * has the numbers for each picture that {@link Prediction#of} reads. Thread-safe.
 */
public final class LaneNetwork implements AutoCloseable {
  private static final long MAX_FILE_BYTES = 1L << 30;

  private final Path file;
  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final String inputName;
  private final long[] inputShape;

  private LaneNetwork(Path file, OrtEnvironment runtime, OrtSession session) throws OrtException {
    this.file = file;
    this.runtime = runtime;
    this.session = session;
    Map<String, NodeInfo> inputs = session.getInputInfo();
    if (inputs.size() != 1
        || !(inputs.values().iterator().next().getInfo() instanceof TensorInfo input)
        || input.type != OnnxJavaType.FLOAT
        || input.getShape().length != 4
        || (input.getShape()[1] != 3 && input.getShape()[1] != 4)) {
      session.close();
      throw BadInputException.in(
          file, "needs one input, of floats [n, 3, rows, columns], but has " + inputs.values());
    }
    inputName = inputs.keySet().iterator().next();
    inputShape = input.getShape();
  }

  /** The content of an ONNX file. */
  public static byte[] readBytes(Path file) {
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw BadInputException.in(file, "is larger than 1 GB");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
  }

  /** Loads a network from its bytes; {@code file} names it in messages. */
  public static LaneNetwork open(byte[] onnx, Path file) {
    OrtEnvironment runtime = Natives.onnxRuntime();
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      // One thread gives the same numbers every time; callers run whole episodes in parallel.
      options.setIntraOpNumThreads(1);
      options.setInterOpNumThreads(1);
      return new LaneNetwork(file, runtime, runtime.createSession(onnx, options));
    } catch (OrtException e) {
      throw new BadInputException(file + ": not a usable ONNX network: " + e.getMessage(), e);
    }
  }

  /** The height of the input; negative if the network takes any. */
  public int rows() {
    return (int) inputShape[2];
  }

  /** The width of the input; negative if the network takes any. */
  public int columns() {
    return (int) inputShape[3];
  }

  /**
   * Runs the network on one preprocessed frame. One of rocbf's own with a sight plane also reads
   * the frame's mirror image, and the two readings are joined.
   */
  public Prediction predict(float[] input, int rows, int columns) {
    return predict(input, rows, columns, null);
  }

  /** Runs the network on a frame. For a {@link WideView} it also gives the lanes as curves. */
  public Prediction predict(Frame frame, CameraSpec camera, Preprocessing preprocessing) {
    return predict(
        preprocessing.apply(frame, camera),
        preprocessing.rows(),
        preprocessing.columns(),
        preprocessing instanceof WideView view ? view : null);
  }

  private Prediction predict(float[] input, int rows, int columns, @Nullable WideView view) {
    long[] shape = {1, input.length / (rows * columns), rows, columns};
    if (inputShape[1] != shape[1]
        || (rows() > 0 && rows() != rows)
        || (columns() > 0 && columns() != columns)) {
      throw BadInputException.in(
          file,
          "takes %s, but the preprocessing gives %s planes, %s rows and %s columns"
              .formatted(Arrays.toString(inputShape), shape[1], rows, columns));
    }
    boolean twice = shape[1] > 3;
    shape[0] = twice ? 2 : 1;
    float[] batch = twice ? Mirror.withImageOf(input, columns) : input;
    try (OnnxTensor tensor = OnnxTensor.createTensor(runtime, FloatBuffer.wrap(batch), shape);
        OrtSession.Result result = session.run(Map.of(inputName, tensor))) {
      FloatBuffer values = result.get(0) instanceof OnnxTensor out ? out.getFloatBuffer() : null;
      if (values == null
          || (twice
              ? values.remaining() != 2 * LaneOutputs.ALL
              : values.remaining() < 1 || values.remaining() > LaneOutputs.AT_AXLE)) {
        throw BadInputException.in(
            file,
            "must give one to four floats for a picture, cross-track error first, but gives "
                + result.get(0).getInfo());
      }
      float[] outputs = new float[values.remaining()];
      values.get(outputs);
      Prediction atAxle =
          twice
              ? Prediction.of(Mirror.joined(outputs), 0, LaneOutputs.ALL)
              : Prediction.of(outputs, 0, outputs.length);
      return view == null
          ? atAxle
          : atAxle.with(LaneCurves.of(grids(result, view), view, atAxle.crossTrackM()));
    } catch (OrtException e) {
      throw new BadInputException(file + ": the network failed: " + e.getMessage(), e);
    }
  }

  private float[] grids(OrtSession.Result result, WideView view) {
    float[] grids = new float[2 * LaneGrid.over(view.rows(), view.columns()).size()];
    FloatBuffer values =
        result.size() > 1 && result.get(1) instanceof OnnxTensor out ? out.getFloatBuffer() : null;
    if (values == null || values.remaining() != grids.length) {
      throw BadInputException.in(
          file, "takes a wide view, so its second output must be the grid of lanes");
    }
    values.get(grids);
    return grids;
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime could not release " + file, e);
    }
  }
}
