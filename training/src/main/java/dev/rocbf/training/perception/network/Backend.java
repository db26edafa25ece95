package dev.rocbf.training.perception.network;

import java.util.Locale;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.deeplearning4j.util.CrashReportingUtil;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOpsHolder;

/** Starts ND4J with the settings that training needs. */
public final class Backend {
  private static final String EXTENSION = "org.bytedeco.javacpp.platform.extension";
  private static final String ONE_DNN_NATIVES =
      "/org/nd4j/linalg/cpu/nativecpu/bindings/linux-x86_64-onednn-avx2/libjnind4jcpu.so";
  private static final int COLLECTION_PERIOD_MS = 10_000;

  private Backend() {}

  /**
   * Call on the thread that will train, before any other use of ND4J.
   *
   * @param threads native threads; more than there are idle cores is many times slower than one
   */
  public static void start(int threads) {
    System.setProperty("org.eclipse.deeplearning4j.helpers.disable", "false");
    if (System.getProperty(EXTENSION) == null && hasOneDnnNatives()) {
      System.setProperty(EXTENSION, "-onednn-avx2");
    }
    Nd4j.getEnvironment().setMaxThreads(threads);
    Nd4j.getEnvironment().setMaxMasterThreads(threads);
    NativeOpsHolder.getInstance().getDeviceNativeOps().setOmpNumThreads(threads);
    Nd4j.factory().blas().setMaxThreads(threads);
    openblas_nolapack.blas_set_num_threads(threads);
    // Native memory is freed only when the collector finds its Java handle.
    Nd4j.getMemoryManager().togglePeriodicGc(true);
    Nd4j.getMemoryManager().setAutoGcWindow(COLLECTION_PERIOD_MS);
    CrashReportingUtil.crashDumpsEnabled(false);
  }

  private static boolean hasOneDnnNatives() {
    return System.getProperty("os.name").toLowerCase(Locale.ROOT).contains("linux")
        && System.getProperty("os.arch").equals("amd64")
        && Backend.class.getResource(ONE_DNN_NATIVES) != null;
  }
}
