package dev.rocbf.core.system.internal;

/** The condition of {@link PointConditions}, bounded from below all over a box. */
final class BoxCondition {
  final Hyperbox box;
  private final Form constant;
  private final Form first;
  private final Form second;
  private final Form perSize;
  private final Form product;

  BoxCondition(int axes) {
    box = new Hyperbox(axes);
    constant = new Form(axes);
    first = new Form(axes);
    second = new Form(axes);
    perSize = new Form(axes);
    product = new Form(axes);
  }

  /** From the enclosures over its box. */
  void fill(ParsedSystem plant, double alpha, NetworkForms network, Form[] rates) {
    constant.set(0, 0);
    first.set(0, 0);
    second.set(0, 0);
    perSize.set(0, 0);
    constant.add(network.value, alpha);
    for (int i = 0; i < plant.states; i++) {
      Form slope = network.gradient[i];
      addProduct(constant, slope, rates[i]);
      for (int j = 0; j < plant.inputs; j++) {
        addProduct(j == 0 ? first : second, slope, rates[plant.gain(i, j)]);
      }
      if (plant.driftErrors[i] + plant.inputErrors[i] > 0) {
        product.setFunction(Operation.ABS, slope);
        constant.add(product, -plant.driftErrors[i]);
        perSize.add(product, plant.inputErrors[i]);
      }
    }
    // For the rounding of least, below.
    constant.rest += Form.ROUNDING * constant.size();
    first.rest += Form.ROUNDING * first.size();
    second.rest += Form.ROUNDING * second.size();
    perSize.rest += Form.ROUNDING * perSize.size();
  }

  private void addProduct(Form sum, Form slope, Form rate) {
    if (rate.size() != 0) {
      product.setProduct(slope, rate, false);
      sum.add(product, 1);
    }
  }

  /** A lower bound, which is concave in the inputs. Gives its tangent's slope too. */
  double least(double u1, double u2, double[] slope) {
    double value = constant.centre - constant.rest;
    double on1 = first.centre - Math.signum(u1) * first.rest;
    double on2 = second.centre - Math.signum(u2) * second.rest;
    double onSize = perSize.centre + perSize.rest;
    for (int axis = 0; axis < box.axes(); axis++) {
      double side = -Math.signum(slopeAlong(axis, u1, u2));
      value += side * constant.slopes[axis];
      on1 += side * first.slopes[axis];
      on2 += side * second.slopes[axis];
      onSize += side * perSize.slopes[axis];
    }
    slope[0] = on1 - onSize * Math.signum(u1);
    slope[1] = on2 - onSize * Math.signum(u2);
    return value + slope[0] * u1 + slope[1] * u2;
  }

  /** How much the condition changes from the box's middle to one end of an axis. */
  double slopeAlong(int axis, double u1, double u2) {
    return constant.slopes[axis]
        + u1 * first.slopes[axis]
        + u2 * second.slopes[axis]
        - (Math.abs(u1) + Math.abs(u2)) * perSize.slopes[axis];
  }

  /** How much of the bound is only the enclosures' own slack. */
  double rest(double u1, double u2) {
    return constant.rest
        + Math.abs(u1) * (first.rest + perSize.rest)
        + Math.abs(u2) * (second.rest + perSize.rest);
  }
}
