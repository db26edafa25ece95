package dev.rocbf.simulator.scene;

import java.util.Arrays;

/**
 * Resolves a canvas into pixels. Where a pixel shows an edge or paint, each of its surfaces is
 * shaded and they are averaged. Along a run of one plain surface only every few pixels are shaded,
 * and those between get the blend and their own grain.
 */
final class CanvasResolver {
  private static final int GROUND_STEP_PX = 8;
  private static final int SKY_STEP_PX = 20;

  /** A run no longer than this is shaded once. */
  private static final int SHORT_RUN_PX = 3;

  private static final int MIXED = -1;

  /** How far a 64th of grain moves the edge of a sheet of water, in 65536ths of its depth. */
  private static final int FRAY = 50;

  private final Canvas canvas;
  private final View view;
  private final Shader shader;
  private final Lighting light;
  private final int[] pixels;
  private final float horizonRow;
  private final float falloff;

  // The row in hand.
  private final int[] plain;
  private int[] upper;
  private int[] lower;
  private final Shade[] skies;
  private final int[] skyRows;
  private int row;
  private float rayX;
  private float rayY;
  private float rayZ;
  private final int[] mirrored;

  private final float stepX;
  private final float stepY;
  private final float stepZ;
  private final Shade part = new Shade();
  private Shade from = new Shade();
  private Shade to = new Shade();

  CanvasResolver(Canvas canvas, View view, Shader shader, Lighting light) {
    this.canvas = canvas;
    this.view = view;
    this.shader = shader;
    this.light = light;
    pixels = canvas.pixels;
    mirrored = new int[view.width];
    plain = new int[view.width];
    upper = canvas.samples[0];
    lower = canvas.samples[1];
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
  void resolve() {
    for (row = 0; row < view.height; row++) {
      upper = canvas.samples[row * Canvas.LINES_PER_PIXEL];
      lower = canvas.samples[row * Canvas.LINES_PER_PIXEL + 1];
      aim();
      findPlainPixels();
      resolveRow();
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
    double source = view.height / 2.0 - view.focalPx * reflected.dot(view.up) / depth;
    if (horizonRow >= 1 && row > horizonRow && source >= 0 && source < row) {
      System.arraycopy(pixels, ((int) source) * view.width, mirrored, 0, view.width);
      // The reflection fades to plain sky towards the top of the picture, beyond which none is
      // known.
      double sharpness = light.storm.flooded() ? 2048 : 512;
      fade(mirrored, light.zenithPixel, (int) Math.min(256, sharpness * source / horizonRow));
    } else {
      Arrays.fill(mirrored, light.zenithPixel);
    }
  }

  private static void fade(int[] row, int sky, int kept) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Pixel.mix(sky, row[x], kept);
    }
  }

  /** Notes the surface of each pixel that shows only one, unpainted. */
  private void findPlainPixels() {
    int[] first = upper;
    int[] second = lower;
    int[] masks = canvas.markingMasks[row];
    int[] surfaces = plain;
    for (int x = 0; x < surfaces.length; x++) {
      int a = first[x];
      int odd = (a ^ second[x]) & DepthSample.SURFACE;
      odd |= masks[x];
      // All ones unless odd is 0. Without a branch the compiler does many pixels at once.
      surfaces[x] = (a & DepthSample.SURFACE) | ((odd | (~odd + 1)) >> 31);
    }
  }

  private void resolveRow() {
    for (int x = 0; x < view.width; ) {
      int surface = plain[x];
      int end = x + 1;
      if (surface == MIXED) {
        averageSurfaces(x);
      } else {
        while (end < view.width && plain[end] == surface) {
          end++;
        }
        resolveRun(x, end - 1, surface == 0 ? SKY_STEP_PX : GROUND_STEP_PX);
      }
      x = end;
    }
  }

  private void resolveRun(int first, int last, int stepPx) {
    if (last - first < SHORT_RUN_PX) {
      shadePlain((first + last) / 2, from);
      for (int x = first; x <= last; x++) {
        put(x, from);
      }
      return;
    }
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
    int middle = (upper[x] + lower[x]) >>> 1;
    shade((middle & ~DepthSample.SURFACE) | plain[x], x, 0, out);
    out.scale(vignette(x));
    out.limit();
  }

  private void shade(int sample, int x, float painted, Shade out) {
    int paint = canvas.markingPaints[row][x];
    shader.shade(sample, rayX + x * stepX, rayY + x * stepY, rayZ + x * stepZ, painted, paint, out);
  }

  /** Fills the pixels from {@code first} up to {@code end}, in fixed point for speed. */
  private void blendBetween(int first, int end) {
    if (from.roughness == 0 && from.gloss == 0) {
      blendSmooth(first, end);
      return;
    }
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
    int sheetGloss = (int) (from.sheetGloss * 256);
    int depth = (int) (from.sheetDepth * 65536);
    int depthStep = (int) ((to.sheetDepth - from.sheetDepth) * 256 * perPx);
    int start = row * view.width;
    for (int x = first; x < end; x++) {
      int grain = Noise.GRAIN.sixtyFourths(u >> 8, v >> 8);
      int gain = 4096 + ((roughness * grain) >> 4);
      int colour = Pixel.of((red * gain) >>> 20, (green * gain) >>> 20, (blue * gain) >>> 20);
      // Tested for each pixel, since the water's edge is sharp; the grain frays it.
      if (sheetGloss > 0 && depth + grain * FRAY > 0) {
        int shaken = Math.max(0, Math.min(view.width - 1, x + ((grain * ripple) >> 9)));
        int rippled = sheetGloss + ((sheetGloss * grain * ripple) >> 14);
        colour = Pixel.mix(colour, mirrored[shaken], Math.min(256, rippled));
      } else if (gloss > 255) {
        int rippled = (gloss >> 8) + (((gloss >> 8) * grain * ripple) >> 14);
        colour = Pixel.mix(colour, mirrored[x], Math.min(256, rippled));
      }
      pixels[start + x] = colour;
      red += redStep;
      green += greenStep;
      blue += blueStep;
      gloss += glossStep;
      depth += depthStep;
      u += uStep;
      v += vStep;
    }
  }

  /** The same for a surface with neither grain nor gloss, such as the sky. */
  private void blendSmooth(int first, int end) {
    int left = Pixel.of((int) from.red, (int) from.green, (int) from.blue);
    int right = Pixel.of((int) to.red, (int) to.green, (int) to.blue);
    int step = 65536 / (end - first);
    for (int at = row * view.width + first, share = 0; at < row * view.width + end; at++) {
      pixels[at] = Pixel.mix(left, right, share >> 8);
      share += step;
    }
  }

  private void averageSurfaces(int x) {
    int mask = canvas.markingMasks[row][x];
    int perLine = Canvas.MARKING_SAMPLES_PER_LINE;
    from.set(0, 0, 0);
    if (((upper[x] ^ lower[x]) & DepthSample.SURFACE) == 0) {
      addSurface(upper[x], x, Integer.bitCount(mask) / (2f * perLine), 1);
    } else {
      addSurface(upper[x], x, Integer.bitCount(mask & 0xff) / (float) perLine, 0.5f);
      addSurface(lower[x], x, Integer.bitCount(mask >> perLine) / (float) perLine, 0.5f);
    }
    put(x, from);
  }

  private void addSurface(int sample, int x, float painted, float share) {
    if (sample == 0) {
      from.add(skyNear(x), share * vignette(x));
    } else {
      shade(sample, x, painted, part);
      from.add(part, share * vignette(x) * part.grainGain());
    }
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
    float gloss = shade.glossHere();
    pixels[row * view.width + x] =
        gloss > 0 ? Pixel.mix(colour, mirrored[x], Math.min(256, (int) (gloss * 256))) : colour;
  }
}
