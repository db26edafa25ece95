package dev.rocbf.training.perception.network;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * One array of the network's numbers, laid out as PyTorch has it.
 *
 * @param name PyTorch's name for it
 * @param value a row-major view into DL4J's parameters
 * @param gradient the same view into DL4J's gradients
 */
record Parameter(String name, Kind kind, INDArray value, INDArray gradient) {
  enum Kind {
    FILTERS,
    SCALE_OR_SHIFT,
    HEAD,
    /** A running mean or variance. DL4J delivers its decrement in the place of a gradient. */
    STATISTIC
  }

  Tensor toTensor() {
    return new Tensor(NativeFloats.read(value), value.shape());
  }
}
