package dev.rocbf.simulator.scene;

import java.util.SplittableRandom;

/** Develops a canvas into pixels: each surface in a pixel is shaded once, and they are averaged. */
final class Developer {
  /** How much darker the corners are than the centre, as in CARLA's camera. */
  private static final float VIGNETTE = 0.2f;

  private static final int RAIN_STREAKS = 120;

  private final Canvas canvas;
  private final View view;
  private final Shader shader;
  private final Lighting light;
  private final byte[] bgra;
  private final int[] pixel;
  private final float horizonRow;

  private float red;
  private float green;
  private float blue;
  private float gloss;

  Developer(Canvas canvas, View view, Shader shader, Lighting light) {
    this.canvas = canvas;
    this.view = view;
    this.shader = shader;
    this.light = light;
    bgra = new byte[4 * view.width * view.height];
    pixel = new int[canvas.linesPerPixel];
    horizonRow = (float) (view.height / 2.0 + view.focalPx * view.forward.z() / view.up.z());
  }

  /** The picture as blue, green, red and alpha, top row first. */
  byte[] develop() {
    for (int row = 0; row < view.height; row++) {
      developRow(row);
    }
    rain();
    return bgra;
  }

  private void developRow(int row) {
    Vec3 ray = view.ray(0.5, row + 0.5);
    float stepX = (float) (view.right.x() / view.focalPx);
    float stepY = (float) (view.right.y() / view.focalPx);
    float stepZ = (float) (view.right.z() / view.focalPx);
    int lines = canvas.linesPerPixel;
    // With two lines a pixel each is read twice, which keeps one loop for both cases.
    int[] first = canvas.samples[row * lines];
    int[] second = canvas.samples[row * lines + 1];
    int[] third = canvas.samples[row * lines + lines - 2];
    int[] fourth = canvas.samples[row * lines + lines - 1];
    float perMaskBit = 1f / (lines * Canvas.MARKING_SAMPLES_PER_LINE);
    float falloff = 4 * VIGNETTE / (view.width * view.width + view.height * view.height);
    float down = row + 0.5f - view.height / 2f;
    int mirrorRow = mirrorRow(row, ray);
    for (int x = 0; x < view.width; x++) {
      float rayX = (float) ray.x() + x * stepX;
      float rayY = (float) ray.y() + x * stepY;
      float rayZ = (float) ray.z() + x * stepZ;
      int at = row * view.width + x;
      int a = first[x];
      if ((((a ^ second[x]) | (a ^ third[x]) | (a ^ fourth[x])) & Sample.SURFACE) == 0) {
        int middle = (int) (((long) second[x] + third[x]) >> 1);
        int sample = (middle & ~Sample.SURFACE) | (a & Sample.SURFACE);
        float painted = Integer.bitCount(canvas.markingMasks[at]) * perMaskBit;
        shader.shade(sample, rayX, rayY, rayZ, painted, canvas.markingPaints[at]);
        red = shader.red;
        green = shader.green;
        blue = shader.blue;
        gloss = shader.gloss;
      } else {
        averageSurfaces(row, x, rayX, rayY, rayZ);
      }
      if (gloss > 0) {
        mirror(mirrorRow, x);
      }
      float across = x + 0.5f - view.width / 2f;
      float exposure = 1 - falloff * (across * across + down * down);
      bgra[4 * at] = level(blue * exposure);
      bgra[4 * at + 1] = level(green * exposure);
      bgra[4 * at + 2] = level(red * exposure);
      bgra[4 * at + 3] = (byte) 255;
    }
  }

  private void averageSurfaces(int row, int x, float rayX, float rayY, float rayZ) {
    int lines = canvas.linesPerPixel;
    for (int line = 0; line < lines; line++) {
      pixel[line] = canvas.samples[row * lines + line][x];
    }
    int at = row * view.width + x;
    red = 0;
    green = 0;
    blue = 0;
    gloss = 0;
    for (int pending = (1 << lines) - 1; pending != 0; ) {
      int sample = pixel[Integer.numberOfTrailingZeros(pending)];
      int count = 0;
      int maskBits = 0;
      for (int line = 0; line < lines; line++) {
        if (((pixel[line] ^ sample) & Sample.SURFACE) == 0) {
          pending &= ~(1 << line);
          maskBits |= 0xff << (line * Canvas.MARKING_SAMPLES_PER_LINE);
          count++;
        }
      }
      float painted =
          Integer.bitCount(canvas.markingMasks[at] & maskBits) / (float) Integer.bitCount(maskBits);
      shader.shade(sample, rayX, rayY, rayZ, painted, canvas.markingPaints[at]);
      float weight = count / (float) lines;
      red += weight * shader.red;
      green += weight * shader.green;
      blue += weight * shader.blue;
      gloss += weight * shader.gloss;
    }
  }

  /** The finished row that a wet road mirrors, taking all it mirrors to be far away; or -1. */
  private int mirrorRow(int row, Vec3 ray) {
    if (row <= horizonRow || horizonRow < 1) {
      return -1;
    }
    Vec3 middle = ray.plus(view.right, view.width / 2.0 / view.focalPx);
    Vec3 reflected = new Vec3(middle.x(), middle.y(), -middle.z());
    double depth = Math.max(1e-3, reflected.dot(view.forward));
    double mirrored = view.height / 2.0 - view.focalPx * reflected.dot(view.up) / depth;
    return mirrored < 0 || mirrored >= row ? -1 : (int) mirrored;
  }

  private void mirror(int mirrorRow, int x) {
    // The reflection fades to plain sky towards the top of the picture, beyond which none is known.
    float known = mirrorRow < 0 ? 0 : Math.min(1, 2 * mirrorRow / horizonRow);
    int at = 4 * (Math.max(0, mirrorRow) * view.width + x);
    Rgb sky = light.zenith;
    blue += (sky.blue() + ((bgra[at] & 255) - sky.blue()) * known - blue) * gloss;
    green += (sky.green() + ((bgra[at + 1] & 255) - sky.green()) * known - green) * gloss;
    red += (sky.red() + ((bgra[at + 2] & 255) - sky.red()) * known - red) * gloss;
  }

  /** Streaks of rain, placed by the camera's position so that a frame stays a pure function. */
  private void rain() {
    SplittableRandom random =
        Noise.random(Math.round(view.eye.x() * 100), Math.round(view.eye.y() * 100));
    // A streak is thinner than a pixel of a small picture, and so fainter.
    float strength = Math.min(0.25f, view.width / 2000f);
    for (int streak = 0; streak < light.rain * RAIN_STREAKS; streak++) {
      double column = random.nextDouble(view.width);
      int top = random.nextInt(view.height);
      int end = Math.min(view.height, top + (int) (view.height * random.nextDouble(0.03, 0.09)));
      for (int row = top; row < end && column < view.width; row++, column += 0.15) {
        int at = 4 * (row * view.width + (int) column);
        for (int channel = at; channel < at + 3; channel++) {
          int value = bgra[channel] & 255;
          bgra[channel] = level(value + (light.cloud.green() + 40 - value) * strength);
        }
      }
    }
  }

  private static byte level(float value) {
    return (byte) Math.max(0, Math.min(255, (int) (value + 0.5f)));
  }
}
