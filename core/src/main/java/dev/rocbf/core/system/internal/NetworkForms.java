package dev.rocbf.core.system.internal;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.internal.Matrix;
import dev.rocbf.core.barrier.internal.Perceptron;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Encloses a tanh network and its gradient over a box, as {@link Form}s: once forwards, and once
 * back. A layer's forms are kept as rows, so that each row is one product with its matrix. Not
 * thread-safe.
 */
public final class NetworkForms {
  /** {@link Form#ROUNDING} covers sums of this many terms. */
  public static final int WIDEST_LAYER = 1024;

  /** Up to this radius Taylor's theorem is surely the tighter bound, and needs no further tanh. */
  private static final double SMALL = 0.3;

  private final Perceptron network;
  private final int states;
  private final int depth;
  private final Matrix[] forwardSizes;
  private final Matrix[] backwardSizes;

  // By layer, row and unit. Row i is the slope along state i; then come the centre and the rest.
  private final double[][][] values;
  private final double[][][] slopes;
  private final double[][][] adjoints;
  private final int centre;
  private final int rest;
  private final double[] radii = new double[WIDEST_LAYER];
  private final double[] sums = new double[WIDEST_LAYER];

  final Form value;
  final Form[] gradient;

  public NetworkForms(Perceptron network, int axes) {
    this.network = network;
    states = network.offset.length;
    depth = network.biases.length;
    centre = states;
    rest = states + 1;
    forwardSizes = Stream.of(network.forwards).map(Matrix::magnitudes).toArray(Matrix[]::new);
    backwardSizes = Stream.of(forwardSizes).map(Matrix::transposed).toArray(Matrix[]::new);
    values = workspace();
    slopes = workspace();
    adjoints = workspace();
    adjoints[depth][centre][0] = 1;
    slopes[0][centre] = network.scale;
    value = new Form(axes);
    gradient = Form.array(states, axes);
  }

  /** The network's value, until the next call. */
  public Form over(Hyperbox box) {
    double[][] input = values[0];
    for (int i = 0; i < states; i++) {
      double scale = network.scale[i];
      input[centre][i] = (box.middle(i) - network.offset[i]) * scale;
      input[i][i] = box.radius(i) * scale;
      input[rest][i] = Form.ROUNDING * (Math.abs(input[centre][i]) + Math.abs(input[i][i]));
    }
    for (int layer = 0; layer < depth; layer++) {
      double[][] out = values[layer + 1];
      multiply(network.forwards[layer], forwardSizes[layer], values[layer], out);
      double[] biases = network.biases[layer];
      for (int unit = 0; unit < biases.length; unit++) {
        out[centre][unit] += biases[unit];
        out[rest][unit] += Form.ROUNDING * Math.abs(biases[unit]) + Form.LEAST;
      }
      if (layer + 1 < depth) {
        activate(out, slopes[layer + 1]);
      }
    }
    read(values[depth], 0, value);
    return value;
  }

  /** Fills {@link #gradient} for the last box. */
  void findGradient() {
    for (int layer = depth - 1; layer >= 0; layer--) {
      multiply(
          network.backwards[layer], backwardSizes[layer], adjoints[layer + 1], adjoints[layer]);
      scale(adjoints[layer], slopes[layer]);
    }
    for (int i = 0; i < states; i++) {
      read(adjoints[0], i, gradient[i]);
    }
  }

  /** The rests of {@code in} already allow for the rounding of these sums. */
  private void multiply(Matrix weights, Matrix sizes, double[][] in, double[][] out) {
    for (int row = 0; row <= rest; row++) {
      Arrays.fill(out[row], 0);
      (row == rest ? sizes : weights).addProduct(in[row], out[row]);
    }
  }

  /**
   * Turns sums into t = tanh, and gives s = 1 - t^2. Each is expanded to second order, and its
   * third derivative is at most 2 or 4 s for t, and 4.1 or 8 s for s. Within r of a point, s grows
   * by at most exp(2 r).
   */
  private void activate(double[][] z, double[][] s) {
    int units = z[centre].length;
    findRadii(z);
    System.arraycopy(z[centre], 0, sums, 0, units);
    Activation.TANH.apply(z[centre], s[centre], units);
    for (int unit = 0; unit < units; unit++) {
      double r = radii[unit];
      double t0 = z[centre][unit];
      double s0 = s[centre][unit];
      double tSlope = s0;
      double sSlope = -2 * t0 * s0;
      double tShift = sSlope * r * r / 4;
      double sShift = s0 * (6 * t0 * t0 - 2) * r * r / 4;
      double mostS = r <= SMALL ? Math.min(1, (s0 + Form.ROUNDING) / (1 - 2 * r)) : 0;
      double tLow = -1;
      double tHigh = 1;
      if (!(r <= SMALL)) {
        tLow = Activation.tanh(sums[unit] - r * (1 + Form.ROUNDING));
        tHigh = Activation.tanh(sums[unit] + r * (1 + Form.ROUNDING));
        double nearest = Math.max(0, Math.max(tLow, -tHigh));
        mostS = 1 - nearest * nearest + Form.ROUNDING;
      }
      double cubed = r * r * r / 6;
      double tRest = Math.abs(tShift) + Math.min(2, 4 * mostS) * cubed;
      double sRest = Math.abs(sShift) + Math.min(4.1, 8 * mostS) * cubed;
      if (!(r <= SMALL)) {
        // Less its least slope times the sum, tanh still rises.
        double leastS = Math.max(0, 1 - Math.max(tLow * tLow, tHigh * tHigh) - Form.ROUNDING);
        if (!(tRest < (tHigh - tLow) / 2 - leastS * r)) {
          tSlope = leastS;
          tShift = (tLow + tHigh) / 2 - t0;
          tRest = (tHigh - tLow) / 2 - leastS * r;
        }
        if (!(sRest < (mostS - leastS) / 2)) {
          sSlope = 0;
          sShift = (mostS + leastS) / 2 - s0;
          sRest = (mostS - leastS) / 2;
        }
      }
      double rounding = 8 * Form.ROUNDING * (1 + r + r * r);
      s[centre][unit] = s0 + sShift;
      s[rest][unit] = Math.abs(sSlope) * z[rest][unit] + sRest + rounding;
      z[centre][unit] = t0 + tShift;
      z[rest][unit] = tSlope * z[rest][unit] + tRest + rounding;
      for (int i = 0; i < states; i++) {
        s[i][unit] = sSlope * z[i][unit];
        z[i][unit] *= tSlope;
      }
    }
  }

  /** Multiplies each unit of {@code a} by that of {@code b}, as {@link Form#setProduct} does. */
  private void scale(double[][] a, double[][] b) {
    for (int unit = 0; unit < a[centre].length; unit++) {
      double aCentre = a[centre][unit];
      double bCentre = b[centre][unit];
      double aRadius = a[rest][unit];
      double bRadius = b[rest][unit];
      double known = 0;
      double spared = 0;
      for (int i = 0; i < states; i++) {
        double aSlope = a[i][unit];
        double bSlope = b[i][unit];
        aRadius += Math.abs(aSlope);
        bRadius += Math.abs(bSlope);
        known += aSlope * bSlope / 2;
        spared += Math.abs(aSlope * bSlope) / 2;
        a[i][unit] = aCentre * bSlope + bCentre * aSlope;
      }
      a[centre][unit] = aCentre * bCentre + known;
      a[rest][unit] =
          Math.abs(aCentre) * b[rest][unit]
              + Math.abs(bCentre) * a[rest][unit]
              + aRadius * bRadius
              - spared
              + 2 * Form.ROUNDING * (Math.abs(aCentre) + aRadius) * (Math.abs(bCentre) + bRadius)
              + Form.LEAST;
    }
  }

  private void findRadii(double[][] rows) {
    int units = rows[rest].length;
    System.arraycopy(rows[rest], 0, radii, 0, units);
    for (int i = 0; i < states; i++) {
      for (int unit = 0; unit < units; unit++) {
        radii[unit] += Math.abs(rows[i][unit]);
      }
    }
  }

  private void read(double[][] rows, int unit, Form form) {
    form.centre = rows[centre][unit];
    form.rest = rows[rest][unit];
    for (int i = 0; i < states; i++) {
      form.slopes[i] = rows[i][unit];
    }
  }

  private double[][][] workspace() {
    double[][][] space = new double[depth + 1][][];
    for (int layer = 0; layer <= depth; layer++) {
      space[layer] = new double[rest + 1][layer == 0 ? states : network.biases[layer - 1].length];
    }
    return space;
  }
}
