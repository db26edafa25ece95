package dev.rocbf.perception;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtLoggingLevel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import nu.pattern.OpenCV;
import org.opencv.core.Core;

/**
 * Loads OpenCV and ONNX Runtime, from a {@link NativeCache} if the launcher names a folder for one.
 */
final class Natives {
  private static final String ONNX_RUNTIME_PATH = "onnxruntime.native.path";
  private static final String PLATFORM =
      System.getProperty("os.name") + " " + System.getProperty("os.arch");
  private static final Map<String, String> OPEN_CV_FOLDERS =
      Map.of(
          "Linux amd64", "/nu/pattern/opencv/linux/x86_64/",
          "Linux aarch64", "/nu/pattern/opencv/linux/ARMv8/",
          "Mac OS X x86_64", "/nu/pattern/opencv/osx/x86_64/",
          "Mac OS X aarch64", "/nu/pattern/opencv/osx/ARMv8/");
  private static final Map<String, String> ONNX_RUNTIME_FOLDERS =
      Map.of(
          "Linux amd64", "/ai/onnxruntime/native/linux-x64/",
          "Linux aarch64", "/ai/onnxruntime/native/linux-aarch64/",
          "Mac OS X x86_64", "/ai/onnxruntime/native/osx-x64/",
          "Mac OS X aarch64", "/ai/onnxruntime/native/osx-aarch64/");

  private Natives() {}

  static void loadOpenCv() {
    if (loadCached(OPEN_CV_FOLDERS, Core.NATIVE_LIBRARY_NAME).isEmpty()) {
      OpenCV.loadLocally();
    }
  }

  static synchronized OrtEnvironment onnxRuntime() {
    if (System.getProperty(ONNX_RUNTIME_PATH) == null) {
      loadCached(ONNX_RUNTIME_FOLDERS, "onnxruntime")
          .flatMap(runtime -> loadCached(ONNX_RUNTIME_FOLDERS, "onnxruntime4j_jni"))
          .map(Path::getParent)
          .ifPresent(folder -> System.setProperty(ONNX_RUNTIME_PATH, folder.toString()));
    }
    return OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
  }

  private static Optional<Path> loadCached(Map<String, String> folders, String library) {
    String cache = System.getProperty("rocbf.cache");
    String folder = folders.get(PLATFORM);
    if (cache == null || folder == null) {
      return Optional.empty();
    }
    Optional<Path> copy =
        NativeCache.copyOf(
            Natives.class.getResource(folder + System.mapLibraryName(library)), Path.of(cache));
    try {
      copy.ifPresent(file -> System.load(file.toString()));
      return copy;
    } catch (UnsatisfiedLinkError mountedWithoutExecution) {
      return Optional.empty();
    }
  }
}
