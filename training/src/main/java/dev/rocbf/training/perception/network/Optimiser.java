package dev.rocbf.training.perception.network;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gradient steps for a {@link ResNet18}. Filters move along their orthogonalised momentum (the Muon
 * method), which learns far more from each frame than Adam does; the few other weights use Adam.
 */
public final class Optimiser {
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARE_DECAY = 0.99f;
  private static final double SCALE_OR_SHIFT_RATE = 0.2;
  private static final double HEAD_RATE = 0.02;

  private final ResNet18 network;
  private final List<Slot> slots = new ArrayList<>();

  private static final class Slot {
    final Parameter parameter;
    final float[] momentum;
    final float[] meanSquare;
    final float[] value;
    final float[] gradient;

    Slot(Parameter parameter) {
      int size = (int) parameter.value().length();
      this.parameter = parameter;
      momentum = new float[size];
      meanSquare = new float[parameter.kind() == Parameter.Kind.FILTERS ? 0 : size];
      value = new float[size];
      gradient = new float[size];
    }
  }

  /** An optimiser with no history. */
  public Optimiser(ResNet18 network) {
    this.network = network;
    network.parameters().forEach(parameter -> slots.add(new Slot(parameter)));
  }

  /**
   * Learns from one batch and returns its mean loss before the step.
   *
   * @param labels as {@link LaneLoss#putLabel} fills them
   * @param rate how far each layer's filters move, as a share of their size
   * @param step how many steps came before this one
   */
  public double step(float[] images, float[] labels, double rate, int step) {
    double loss = network.computeGradients(images, labels);
    for (Slot slot : slots) {
      FloatBuffer stored = NativeFloats.of(slot.parameter.value());
      stored.get(0, slot.value);
      NativeFloats.of(slot.parameter.gradient()).get(slot.gradient);
      switch (slot.parameter.kind()) {
        case FILTERS -> muon(slot, rate);
        case SCALE_OR_SHIFT -> adam(slot, rate * SCALE_OR_SHIFT_RATE, step);
        case HEAD -> adam(slot, rate * HEAD_RATE, step);
        case STATISTIC -> addScaled(slot.value, -1, slot.gradient);
      }
      stored.put(0, slot.value);
    }
    return loss;
  }

  private static void muon(Slot slot, double rate) {
    float[] direction = slot.gradient;
    float[] momentum = slot.momentum;
    for (int i = 0; i < direction.length; i++) {
      momentum[i] = MOMENTUM * momentum[i] + direction[i];
      direction[i] += MOMENTUM * momentum[i];
    }
    double steepness = norm(direction);
    if (steepness == 0) {
      return;
    }
    scale(direction, 1 / steepness);
    Orthogonaliser.apply(direction, (int) slot.parameter.value().size(0));
    // Batch norm ignores the filters' size, so holding it fixed does the work of weight decay.
    double size = norm(slot.value);
    addScaled(slot.value, -rate * size / norm(direction), direction);
    scale(slot.value, size / norm(slot.value));
  }

  private static void adam(Slot slot, double rate, int step) {
    double correction =
        Math.sqrt(1 - Math.pow(SQUARE_DECAY, step + 1)) / (1 - Math.pow(MOMENTUM, step + 1));
    for (int i = 0; i < slot.value.length; i++) {
      float gradient = slot.gradient[i];
      slot.momentum[i] += (1 - MOMENTUM) * (gradient - slot.momentum[i]);
      slot.meanSquare[i] += (1 - SQUARE_DECAY) * (gradient * gradient - slot.meanSquare[i]);
      slot.value[i] -=
          (float) (rate * correction * slot.momentum[i] / (Math.sqrt(slot.meanSquare[i]) + 1e-8));
    }
  }

  /** The optimiser's history, for a checkpoint. The arrays are its own, not copies. */
  public Map<String, Tensor> state() {
    Map<String, Tensor> state = new LinkedHashMap<>();
    for (Slot slot : slots) {
      String name = slot.parameter.name();
      state.put("momentum." + name, new Tensor(slot.momentum, slot.momentum.length));
      state.put("mean_square." + name, new Tensor(slot.meanSquare, slot.meanSquare.length));
    }
    return state;
  }

  /**
   * Takes over what {@link #state} gave.
   *
   * @throws IllegalArgumentException if it is from another network
   */
  public void restore(Map<String, Tensor> saved) {
    state()
        .forEach(
            (name, own) -> {
              Tensor given = saved.get(name);
              if (given == null || !given.shape().equals(own.shape())) {
                throw new IllegalArgumentException(name + " is missing or has another size");
              }
              System.arraycopy(given.values(), 0, own.values(), 0, own.values().length);
            });
  }

  private static double norm(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += (double) value * value;
    }
    return Math.sqrt(sum);
  }

  private static void scale(float[] values, double factor) {
    float by = (float) factor;
    for (int i = 0; i < values.length; i++) {
      values[i] *= by;
    }
  }

  private static void addScaled(float[] values, double factor, float[] other) {
    float by = (float) factor;
    for (int i = 0; i < values.length; i++) {
      values[i] += by * other[i];
    }
  }
}
