package dev.rocbf.core.system.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Works out some expressions at a point or over a box. Allocates nothing in use; not thread-safe.
 */
public final class Expressions {
  private final Tape.Node[] nodes;
  private final int[] roots;
  private final double[] values;
  private final double[] results;
  private final Form[] forms;
  private final Form[] enclosures;

  /** Of the variables at the places below {@code axes}. */
  Expressions(Tape tape, int axes, int... wanted) {
    int[] needed =
        tape.neededBy(IntStream.concat(IntStream.of(Tape.ZERO), IntStream.of(wanted)).toArray());
    nodes =
        IntStream.of(needed)
            .mapToObj(tape::node)
            .map(
                node ->
                    new Tape.Node(
                        node.operation(),
                        Arrays.binarySearch(needed, node.first()),
                        Arrays.binarySearch(needed, node.second()),
                        node.value()))
            .toArray(Tape.Node[]::new);
    roots = IntStream.of(wanted).map(root -> Arrays.binarySearch(needed, root)).toArray();
    values = new double[nodes.length];
    results = new double[roots.length];
    forms = Form.array(nodes.length, axes);
    enclosures = IntStream.of(roots).mapToObj(root -> forms[root]).toArray(Form[]::new);
  }

  /** Their values, until the next call. */
  public double[] at(double[] point) {
    for (int i = 0; i < nodes.length; i++) {
      Tape.Node node = nodes[i];
      values[i] =
          switch (node.operation()) {
            case NUMBER -> node.value();
            case VARIABLE -> point[(int) node.value()];
            default -> node.operation().apply(values[node.first()], values[node.second()]);
          };
    }
    for (int i = 0; i < roots.length; i++) {
      results[i] = values[roots[i]];
    }
    return results;
  }

  /** Their enclosures, until the next call. One that is not defined all over the box is NaN. */
  public Form[] over(Hyperbox box) {
    for (int i = 0; i < nodes.length; i++) {
      Tape.Node node = nodes[i];
      Form form = forms[i];
      Form first = forms[node.first()];
      Form second = forms[node.second()];
      switch (node.operation()) {
        case NUMBER -> form.set(node.value(), 0);
        case VARIABLE -> form.setSide(box, (int) node.value());
        case ADD -> form.copy(first).add(second, 1);
        case SUBTRACT -> form.copy(first).add(second, -1);
        case MULTIPLY -> form.setProduct(first, second, node.first() == node.second());
        default -> form.setFunction(node.operation(), first);
      }
    }
    return enclosures;
  }
}
