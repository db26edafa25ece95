package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.util.List;

/**
 * The usual input of a network from PyTorch: the whole frame resized, then {@code (value / 255 -
 * mean) / std}.
 *
 * @param mean for red, green and blue
 * @param std for red, green and blue
 */
public record PlainResize(int rows, int columns, List<Double> mean, List<Double> std)
    implements Preprocessing {
  /** Checks the numbers. */
  public PlainResize {
    if (rows < 1 || columns < 1 || rows > 4096 || columns > 4096) {
      throw new BadInputException("rows and columns must be 1 to 4096");
    }
    mean = List.copyOf(mean);
    std = List.copyOf(std);
    if (mean.size() != 3 || std.size() != 3 || !std.stream().allMatch(value -> value > 0)) {
      throw new BadInputException("mean and std need three numbers each, and std above 0");
    }
  }

  @Override
  public float[] apply(Frame frame, CameraSpec camera) {
    byte[] bgra = FrameFiles.resize(frame, columns, rows).bgra();
    int plane = rows * columns;
    float[] input = new float[3 * plane];
    for (int colour = 0; colour < 3; colour++) {
      double offset = mean.get(colour);
      double scale = std.get(colour);
      for (int i = 0; i < plane; i++) {
        double value = Byte.toUnsignedInt(bgra[4 * i + 2 - colour]) / 255.0;
        input[colour * plane + i] = (float) ((value - offset) / scale);
      }
    }
    return input;
  }
}
