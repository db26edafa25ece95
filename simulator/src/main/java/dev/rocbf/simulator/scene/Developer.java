package dev.rocbf.simulator.scene;

import java.util.Arrays;

/**
 * Develops a canvas into pixels. Where a pixel shows an edge or paint, each of its surfaces is
 * shaded and they are averaged. Along a run of one plain surface only every few pixels are shaded,
 * and those between get the blend and their own grain.
 */
final class Developer {
  private static final int GROUND_STEP_PX = 6;
  private static final int SKY_STEP_PX = 12;
  private static final int MIXED = -1;

  private final Canvas canvas;
  private final View view;
  private final Shader shader;
  private final Lighting light;
  private final int[] pixels;
  private final float horizonRow;
  private final float falloff;

  // The row in hand.
  private final int[] plain;
  private final int[] samples;
  private final Shade[] skies;
  private final int[] skyRows;
  private int row;
  private float rayX;
  private float rayY;
  private float rayZ;
  private int mirrorStart;
  private int mirrorKnown;

  private final float stepX;
  private final float stepY;
  private final float stepZ;
  private final Shade part = new Shade();
  private Shade from = new Shade();
  private Shade to = new Shade();

  Developer(Canvas canvas, View view, Shader shader, Lighting light) {
    this.canvas = canvas;
    this.view = view;
    this.shader = shader;
    this.light = light;
    pixels = canvas.pixels;
    plain = new int[view.width];
    samples = new int[canvas.linesPerPixel];
    skies = new Shade[view.width / SKY_STEP_PX + 1];
    Arrays.setAll(skies, unused -> new Shade());
    skyRows = new int[skies.length];
    Arrays.fill(skyRows, -1);
    horizonRow = (float) view.horizonRow();
    falloff = 4 * light.vignette / (view.width * view.width + view.height * view.height);
    stepX = (float) (view.right.x() / view.focalPx);
    stepY = (float) (view.right.y() / view.focalPx);
    stepZ = (float) (view.right.z() / view.focalPx);
  }

  /** Fills the canvas's pixels. */
  void develop() {
    for (row = 0; row < view.height; row++) {
      aim();
      findPlainPixels();
      developRow();
    }
  }

  /** Finds the row's first ray, and the finished row that a wet road mirrors into it. */
  private void aim() {
    Vec3 ray = view.ray(0.5, row + 0.5);
    rayX = (float) ray.x();
    rayY = (float) ray.y();
    rayZ = (float) ray.z();
    Vec3 middle = view.ray(view.width / 2.0, row + 0.5);
    Vec3 reflected = new Vec3(middle.x(), middle.y(), -middle.z());
    double depth = Math.max(1e-3, reflected.dot(view.forward));
    double mirrored = view.height / 2.0 - view.focalPx * reflected.dot(view.up) / depth;
    boolean known = horizonRow >= 1 && row > horizonRow && mirrored >= 0 && mirrored < row;
    mirrorStart = known ? ((int) mirrored) * view.width : 0;
    // The reflection fades to plain sky towards the top of the picture, beyond which none is known.
    mirrorKnown = known ? (int) Math.min(256, 512 * mirrored / horizonRow) : 0;
  }

  /** Notes the surface of each pixel that shows only one, unpainted. */
  private void findPlainPixels() {
    int lines = canvas.linesPerPixel;
    // With two lines a pixel each is read twice, which keeps one loop for both cases.
    int[] first = canvas.samples[row * lines];
    int[] second = canvas.samples[row * lines + 1];
    int[] third = canvas.samples[row * lines + lines - 2];
    int[] fourth = canvas.samples[row * lines + lines - 1];
    int[] masks = canvas.markingMasks[row];
    int[] surfaces = plain;
    for (int x = 0; x < surfaces.length; x++) {
      int a = first[x];
      int odd = ((a ^ second[x]) | (a ^ third[x]) | (a ^ fourth[x])) & Sample.SURFACE;
      odd |= masks[x];
      // All ones unless odd is 0. Without a branch the compiler does many pixels at once.
      surfaces[x] = (a & Sample.SURFACE) | ((odd | (~odd + 1)) >> 31);
    }
  }

  private void developRow() {
    for (int x = 0; x < view.width; ) {
      int surface = plain[x];
      int end = x + 1;
      if (surface == MIXED) {
        averageSurfaces(x);
      } else {
        while (end < view.width && plain[end] == surface) {
          end++;
        }
        developRun(x, end - 1, surface == 0 ? SKY_STEP_PX : GROUND_STEP_PX);
      }
      x = end;
    }
  }

  private void developRun(int first, int last, int stepPx) {
    shadePlain(first, from);
    for (int x = first; x < last; ) {
      int next = Math.min(last, x + stepPx);
      shadePlain(next, to);
      blendBetween(x, next);
      Shade spare = from;
      from = to;
      to = spare;
      x = next;
    }
    put(last, from);
  }

  private void shadePlain(int x, Shade out) {
    int line = row * canvas.linesPerPixel + canvas.linesPerPixel / 2;
    int middle = (canvas.samples[line - 1][x] + canvas.samples[line][x]) >>> 1;
    shade((middle & ~Sample.SURFACE) | plain[x], x, 0, out);
    out.scale(vignette(x));
    out.limit();
  }

  private void shade(int sample, int x, float painted, Shade out) {
    int paint = canvas.markingPaints[row][x];
    shader.shade(sample, rayX + x * stepX, rayY + x * stepY, rayZ + x * stepZ, painted, paint, out);
  }

  /** Fills the pixels from {@code first} up to {@code end}, in fixed point for speed. */
  private void blendBetween(int first, int end) {
    float perPx = 256f / (end - first);
    int red = (int) (from.red * 256);
    int green = (int) (from.green * 256);
    int blue = (int) (from.blue * 256);
    int gloss = (int) (from.gloss * 65536);
    int u = (int) (from.grainU * 256);
    int v = (int) (from.grainV * 256);
    int redStep = (int) ((to.red - from.red) * perPx);
    int greenStep = (int) ((to.green - from.green) * perPx);
    int blueStep = (int) ((to.blue - from.blue) * perPx);
    int glossStep = (int) ((to.gloss - from.gloss) * 256 * perPx);
    int uStep = (int) ((to.grainU - from.grainU) * perPx);
    int vStep = (int) ((to.grainV - from.grainV) * perPx);
    int roughness = (int) (from.roughness * 1024);
    int ripple = roughness == 0 ? 0 : light.ripple;
    int start = row * view.width;
    for (int x = first; x < end; x++) {
      int grain = Noise.GRAIN.sixtyFourths(u >> 8, v >> 8);
      int gain = 4096 + ((roughness * grain) >> 4);
      int colour = Pixel.of((red * gain) >>> 20, (green * gain) >>> 20, (blue * gain) >>> 20);
      if (gloss > 255) {
        int rippled = (gloss >> 8) + (((gloss >> 8) * grain * ripple) >> 14);
        colour = Pixel.mix(colour, mirrored(x), Math.min(256, rippled));
      }
      pixels[start + x] = colour;
      red += redStep;
      green += greenStep;
      blue += blueStep;
      gloss += glossStep;
      u += uStep;
      v += vStep;
    }
  }

  private void averageSurfaces(int x) {
    int lines = samples.length;
    for (int line = 0; line < lines; line++) {
      samples[line] = canvas.samples[row * lines + line][x];
    }
    int mask = canvas.markingMasks[row][x];
    float perLine = vignette(x) / lines;
    Shade sum = from;
    sum.set(0, 0, 0);
    for (int pending = (1 << lines) - 1; pending != 0; ) {
      int sample = samples[Integer.numberOfTrailingZeros(pending)];
      int count = 0;
      int maskBits = 0;
      for (int line = 0; line < lines; line++) {
        int same = (((samples[line] ^ sample) & Sample.SURFACE) - 1) >>> 31;
        pending &= ~(same << line);
        maskBits |= (0xff * same) << (line * Canvas.MARKING_SAMPLES_PER_LINE);
        count += same;
      }
      if (sample == 0) {
        sum.add(skyNear(x), count * perLine);
      } else {
        int bits = Integer.bitCount(mask & maskBits);
        shade(sample, x, bits == 0 ? 0 : bits / (float) Integer.bitCount(maskBits), part);
        sum.add(part, count * perLine * part.grainGain());
      }
    }
    put(x, sum);
  }

  /** The sky is smooth, so the gaps in a tree can share one shading of it. */
  private Shade skyNear(int x) {
    int cell = x / SKY_STEP_PX;
    if (skyRows[cell] != row) {
      skyRows[cell] = row;
      shade(0, Math.min(view.width - 1, cell * SKY_STEP_PX + SKY_STEP_PX / 2), 0, skies[cell]);
    }
    return skies[cell];
  }

  private float vignette(int x) {
    float across = x + 0.5f - view.width / 2f;
    float down = row + 0.5f - view.height / 2f;
    return 1 - falloff * (across * across + down * down);
  }

  private void put(int x, Shade shade) {
    float gain = shade.grainGain();
    int colour =
        Pixel.of((int) (shade.red * gain), (int) (shade.green * gain), (int) (shade.blue * gain));
    pixels[row * view.width + x] =
        shade.gloss > 0 ? Pixel.mix(colour, mirrored(x), (int) (shade.gloss * 256)) : colour;
  }

  private int mirrored(int x) {
    return Pixel.mix(light.zenithPixel, pixels[mirrorStart + x], mirrorKnown);
  }
}
