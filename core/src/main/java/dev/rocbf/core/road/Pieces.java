package dev.rocbf.core.road;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Looks up the piece of a road that holds at a station. */
final class Pieces {
  private Pieces() {}

  /** The index of the last piece that starts at or before {@code sM}; the first one before that. */
  static <T> int indexAt(List<T> pieces, ToDoubleFunction<T> startM, double sM) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (startM.applyAsDouble(pieces.get(middle)) <= sM) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
