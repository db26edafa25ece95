package org.nd4j.nativeblas;

/**
 * DL4J 1.0.0-M2.1 asks a class of this name whether oneDNN may be used, but ND4J has since moved
 * it. Without this stand-in the question fails and training is several times slower.
 */
public final class Nd4jCpu {
  private Nd4jCpu() {}

  /** Found by reflection from DL4J's {@code BaseMKLDNNHelper}. */
  public static final class Environment {
    private Environment() {}

    /** Returns the environment. */
    public static Environment getInstance() {
      return new Environment();
    }

    /** Whether the natives in use have oneDNN; its code path is slower on those that lack it. */
    public boolean isUseMKLDNN() {
      return System.getProperty("org.bytedeco.javacpp.platform.extension", "").contains("onednn");
    }
  }
}
