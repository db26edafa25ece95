package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCacheTest {
  @TempDir Path folder;

  @Test
  void aCopyIsMadeOnceAndAgainWhenItIsDamagedOrFromAnotherRelease() throws IOException {
    URL library = packed("one.jar", "release 1");
    Path cache = folder.resolve("cache");
    Path copy = NativeCache.copyOf(library, cache).orElseThrow();
    assertThat(copy).isEqualTo(cache.resolve("libx.so")).hasContent("release 1");

    FileTime longAgo = FileTime.fromMillis(1_000_000);
    Files.setLastModifiedTime(copy, longAgo);
    assertThat(NativeCache.copyOf(library, cache)).contains(copy);
    assertThat(Files.getLastModifiedTime(copy)).isEqualTo(longAgo);

    Files.writeString(copy, "rele");
    assertThat(NativeCache.copyOf(library, cache).orElseThrow()).hasContent("release 1");
    assertThat(NativeCache.copyOf(packed("two.jar", "release 2"), cache).orElseThrow())
        .hasContent("release 2");
  }

  @Test
  void withoutALibraryOrAPlaceForItThereIsNoCopy() throws IOException {
    Path notAFolder = Files.writeString(folder.resolve("cache"), "mine");
    assertThat(NativeCache.copyOf(packed("one.jar", "release 1"), notAFolder)).isEmpty();
    assertThat(notAFolder).hasContent("mine");
    assertThat(NativeCache.copyOf(null, folder)).isEmpty();
  }

  private URL packed(String jarName, String content) throws IOException {
    Path jar = folder.resolve(jarName);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("native/libx.so"));
      out.write(content.getBytes(StandardCharsets.UTF_8));
    }
    return URI.create("jar:" + jar.toUri() + "!/native/libx.so").toURL();
  }
}
