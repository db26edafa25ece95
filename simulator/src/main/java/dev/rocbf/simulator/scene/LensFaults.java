package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.internal.PictureEffects;
import java.util.SplittableRandom;

/** What happens to a finished picture on its way in: blur, falling rain, drops and dust. */
final class LensFaults {
  private static final int RAIN_STREAKS = 120;
  private static final int MOST_DROPS = 45;
  private static final int MOST_SPECKS = 40;
  private static final double DROP_LIFE_S = 2;

  /** A smear is worked out once for this many pixels of a row. */
  private static final int SMEAR_STEP_PX = 16;

  private final Canvas canvas;
  private final View view;
  private final Lighting light;
  private final PictureEffects effects;
  private final int[] pixels;
  private final int[] before;

  LensFaults(Canvas canvas, View view, Lighting light, PictureEffects effects) {
    this.canvas = canvas;
    this.view = view;
    this.light = light;
    this.effects = effects;
    pixels = canvas.pixels;
    before = canvas.sparePixels[0];
  }

  void apply() {
    PictureEffects.Lens lens = effects.lens();
    if (lens.travelM() > 0) {
      smear(lens.travelM());
    }
    streaks();
    if (lens.rain() > 0) {
      drops(Math.min(1, lens.rain()));
    }
    if (lens.dust() > 0) {
      dust(Math.min(1, lens.dust()));
    }
    if (lens.defocus() > 0) {
      defocus((int) (171 * Math.min(1, lens.defocus())));
    }
  }

  /** Each point streams away from where the car is heading, the faster the nearer it is. */
  private void smear(double travelM) {
    System.arraycopy(pixels, 0, before, 0, pixels.length);
    float aimRow = (float) view.horizonRow();
    float halfPerNearness = (float) (travelM / 2 / DepthSample.NEARNESS);
    for (int row = 0; row < view.height; row++) {
      int[] samples = canvas.samples[row * Canvas.LINES_PER_PIXEL];
      for (int first = 0; first < view.width; first += SMEAR_STEP_PX) {
        int end = Math.min(view.width, first + SMEAR_STEP_PX);
        int middle = (first + end) / 2;
        float share = samples[middle] * halfPerNearness;
        int across = Math.round((middle - view.width / 2f) * share);
        int down = Math.round((row - aimRow) * share);
        if ((across | down) != 0 && !DepthSample.material(samples[middle]).isOwnCar()) {
          smear(row, first, end, across, down);
        }
      }
    }
  }

  private void smear(int row, int first, int end, int across, int down) {
    int above = within(row - down, view.height) * view.width;
    int below = within(row + down, view.height) * view.width;
    // The whole step is shifted alike, by no more than keeps it in the picture.
    int room = Math.min(first, view.width - end);
    int inward = across > 0 ? Math.min(across, first) : Math.max(across, end - view.width);
    int outward = Math.max(-room, Math.min(room, across));
    for (int x = first, at = row * view.width + first; x < end; x++, at++) {
      int behind = before[above + x - inward];
      int ahead = before[below + x + outward];
      pixels[at] = Pixel.mean(before[at], Pixel.mean(behind, ahead));
    }
  }

  /** Streaks of rain, placed by the camera's position so that a frame stays a pure function. */
  private void streaks() {
    SplittableRandom random =
        Noise.random(Math.round(view.eye.x() * 100), Math.round(view.eye.y() * 100));
    // A streak is thinner than a pixel of a small picture, and so fainter.
    int strength = Math.min(64, view.width / 8);
    int grey = (int) light.cloud.green() + 40;
    for (int streak = 0; streak < light.rain * RAIN_STREAKS; streak++) {
      double column = random.nextDouble(view.width);
      int top = random.nextInt(view.height);
      int end = Math.min(view.height, top + (int) (view.height * random.nextDouble(0.03, 0.09)));
      for (int y = top; y < end && column < view.width; y++, column += 0.15) {
        int at = y * view.width + (int) column;
        pixels[at] = Pixel.mix(pixels[at], Pixel.of(grey, grey, grey), strength);
      }
    }
  }

  /** A drop is a small lens: it shows a wide piece of the scene, upside down. */
  private void drops(double amount) {
    System.arraycopy(pixels, 0, before, 0, pixels.length);
    for (int drop = 0; drop < amount * MOST_DROPS; drop++) {
      long generation = (long) (effects.timeS() / DROP_LIFE_S + drop * 0.618);
      spot(
          Noise.random(effects.seed(), 22, drop, generation),
          0.025,
          230,
          (column, row, across, down) ->
              before[
                  within(row - 3 * down, view.height) * view.width
                      + within(column - 3 * across, view.width)]);
    }
  }

  private void dust(double amount) {
    int colour = Pixel.of(light.ambient.times(Rgb.of(150, 126, 96)));
    SplittableRandom random = Noise.random(effects.seed(), 23);
    for (int speck = 0; speck < amount * MOST_SPECKS; speck++) {
      spot(random, 0.05, 110, (column, row, across, down) -> colour);
    }
  }

  /** The colour of a spot centred on a pixel, so far from that centre. */
  private interface Filling {
    int at(int column, int row, int across, int down);
  }

  /** A disc that fades to its rim; its radius is a share of the width, its opacity in 256ths. */
  private void spot(SplittableRandom random, double largest, int opacity, Filling filling) {
    int column = random.nextInt(view.width);
    int row = random.nextInt(view.height);
    double size = 0.2 + 0.8 * random.nextDouble() * random.nextDouble();
    int radius = 1 + (int) (view.width * largest * size);
    float perSquare = 1f / (radius * radius);
    for (int y = Math.max(0, row - radius); y < Math.min(view.height, row + radius); y++) {
      for (int x = Math.max(0, column - radius); x < Math.min(view.width, column + radius); x++) {
        float inside = 1 - ((x - column) * (x - column) + (y - row) * (y - row)) * perSquare;
        if (inside > 0) {
          int at = y * view.width + x;
          int colour = filling.at(column, row, x - column, y - row);
          pixels[at] = Pixel.mix(pixels[at], colour, (int) (opacity * Math.min(1, 2 * inside)));
        }
      }
    }
  }

  /** Gives a pixel's neighbours {@code share} 256ths of it, along the rows and then the columns. */
  private void defocus(int share) {
    int[] after = canvas.sparePixels[1];
    for (int shift : new int[] {1, view.width}) {
      // Shifted copies keep all indices alike, which lets Java 17 do many pixels at once.
      System.arraycopy(pixels, 0, before, shift, pixels.length - shift);
      System.arraycopy(pixels, shift, after, 0, pixels.length - shift);
      int line = shift == 1 ? view.width : pixels.length;
      for (int start = 0; start < pixels.length; start += line) {
        System.arraycopy(pixels, start, before, start, shift);
        System.arraycopy(pixels, start + line - shift, after, start + line - shift, shift);
      }
      blend(pixels, before, after, share);
    }
  }

  private static void blend(int[] pixels, int[] before, int[] after, int share) {
    for (int at = 0; at < pixels.length; at++) {
      pixels[at] = Pixel.mix(pixels[at], Pixel.mean(before[at], after[at]), share);
    }
  }

  private static int within(int index, int size) {
    return Math.max(0, Math.min(size - 1, index));
  }
}
