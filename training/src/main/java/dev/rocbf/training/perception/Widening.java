package dev.rocbf.training.perception;

import dev.rocbf.training.perception.network.Tensor;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Fits the weights of a network with three input planes and few outputs, such as a classifier or a
 * model of version 1, to one with more of both. Its old outputs stay as they were.
 */
final class Widening {
  private Widening() {}

  /**
   * Widens the stem and the head. Arrays that do not fit in any other way are left as they are.
   *
   * @param fresh the wider network's own first weights, from which new outputs start
   */
  static Map<String, Tensor> of(Map<String, Tensor> narrow, Map<String, Tensor> fresh) {
    Map<String, Tensor> wide = new LinkedHashMap<>(narrow);
    fresh.forEach(
        (name, own) -> {
          Tensor given = narrow.get(name);
          if (given != null && name.equals("conv1.weight") && isSmallerOnlyAlong(1, given, own)) {
            int filters = own.shape().get(0).intValue();
            wide.put(name, pasted(given, new float[own.values().length], filters, own));
          } else if (given != null
              && name.startsWith("head.")
              && isSmallerOnlyAlong(0, given, own)) {
            wide.put(name, pasted(given, own.values().clone(), 1, own));
          }
        });
    return wide;
  }

  private static boolean isSmallerOnlyAlong(int axis, Tensor given, Tensor own) {
    boolean fits = given.shape().size() == own.shape().size();
    for (int i = 0; fits && i < own.shape().size(); i++) {
      long room = own.shape().get(i) - given.shape().get(i);
      fits = i == axis ? room > 0 : room == 0;
    }
    return fits;
  }

  /** Copies each of the equal blocks of {@code given} to the start of that block of the values. */
  private static Tensor pasted(Tensor given, float[] values, int blocks, Tensor shaped) {
    int length = given.values().length / blocks;
    for (int block = 0; block < blocks; block++) {
      System.arraycopy(
          given.values(), block * length, values, block * (values.length / blocks), length);
    }
    return new Tensor(values, shaped.shape().stream().mapToLong(Long::longValue).toArray());
  }
}
