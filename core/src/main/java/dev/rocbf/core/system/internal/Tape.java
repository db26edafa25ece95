package dev.rocbf.core.system.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Expressions as one list of nodes, each after its arguments. Equal parts are stored once, so a
 * node's number stands for its expression.
 */
final class Tape {
  /** {@code value} is a number's own, or a variable's place. An unused argument is node 0. */
  record Node(Operation operation, int first, int second, double value) {}

  static final int ZERO = 0;
  static final int ONE = 1;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  Tape() {
    number(0);
    number(1);
  }

  int number(double value) {
    return add(new Node(Operation.NUMBER, 0, 0, value + 0.0));
  }

  int variable(int place) {
    return add(new Node(Operation.VARIABLE, 0, 0, place));
  }

  int apply(Operation operation, int argument) {
    return apply(operation, argument, ZERO);
  }

  /** Leaves out what adding 0, and multiplying by 0 or 1, would change nothing in. */
  int apply(Operation operation, int first, int second) {
    if (operation == Operation.MULTIPLY && Math.min(first, second) <= ONE) {
      return first == ZERO || second == ZERO ? ZERO : Math.max(first, second);
    }
    if ((operation == Operation.ADD || operation == Operation.SUBTRACT) && second == ZERO) {
      return first;
    }
    return operation == Operation.ADD && first == ZERO
        ? second
        : add(new Node(operation, first, second, 0));
  }

  Node node(int number) {
    return nodes.get(number);
  }

  /** The nodes that some expressions need, in order. */
  int[] neededBy(int... roots) {
    BitSet needed = new BitSet();
    IntStream.of(roots).forEach(needed::set);
    for (int at = nodes.size() - 1; at > ONE; at--) {
      if (needed.get(at)) {
        needed.set(nodes.get(at).first);
        needed.set(nodes.get(at).second);
      }
    }
    return needed.stream().toArray();
  }

  /** The places of the variables in an expression. */
  IntStream variablesOf(int root) {
    return IntStream.of(neededBy(root))
        .mapToObj(this::node)
        .filter(node -> node.operation == Operation.VARIABLE)
        .mapToInt(node -> (int) node.value);
  }

  /** Its value, if it has no variables; else NaN. */
  double constant(int root) {
    return variablesOf(root).findAny().isPresent()
        ? Double.NaN
        : new Expressions(this, 0, root).at(new double[0])[0];
  }

  private int add(Node node) {
    return numbers.computeIfAbsent(
        node,
        absent -> {
          nodes.add(node);
          return nodes.size() - 1;
        });
  }
}
