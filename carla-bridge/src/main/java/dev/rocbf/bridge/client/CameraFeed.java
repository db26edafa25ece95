package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.CameraImage;
import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Matches pictures to ticks by frame number. A picture of any other frame is never handed out, so
 * one that is late, doubled or out of order can cost a tick its picture but cannot mislead it.
 */
final class CameraFeed implements AutoCloseable {
  /** By then a camera-driven car has long since stopped; anything else is wasting its time. */
  private static final int MAX_SILENT_TICKS = 200;

  private final Connections connections;
  private final StreamReader stream;
  private final CameraSpec camera;
  private @Nullable CameraImage newest;
  private int silentTicks;
  private Duration longestWait;

  CameraFeed(Connections connections, StreamReader stream, CameraSpec camera) {
    this.connections = connections;
    this.stream = stream;
    this.camera = camera;
    this.longestWait = connections.address().frameTimeout();
  }

  void limitWait(Duration limit) {
    longestWait = limit;
  }

  /** Returns whether any message has come yet. */
  boolean started() {
    return newest != null;
  }

  /** Waits for a frame's picture, and only briefly while the camera is known to be silent. */
  @Nullable Frame pictureOf(long frame) {
    Duration patience = connections.address().frameTimeout();
    Duration wait = silentTicks == 0 ? patience : patience.dividedBy(10);
    return pictureOf(frame, wait.compareTo(longestWait) < 0 ? wait : longestWait);
  }

  @Nullable Frame pictureOf(long frame, Duration patience) {
    Deadline deadline = Deadline.after(patience);
    silentTicks++;
    ByteBuffer message;
    while ((newest == null || newest.header().frame() < frame)
        && !deadline.passed()
        && (message = stream.next(deadline)) != null) {
      CameraImage image = checked(CameraImage.decode(message));
      silentTicks = 0;
      if (newest == null || image.header().frame() > newest.header().frame()) {
        newest = image;
      }
    }
    if (silentTicks >= MAX_SILENT_TICKS) {
      throw connections.failure(
          "has sent no camera picture for " + MAX_SILENT_TICKS + " ticks; restart it");
    }
    return newest != null && newest.header().frame() == frame ? newest.picture() : null;
  }

  @Override
  public void close() {
    stream.close();
  }

  private CameraImage checked(CameraImage image) {
    Frame picture = image.picture();
    if (picture != null
        && (picture.widthPx() != camera.widthPx() || picture.heightPx() != camera.heightPx())) {
      throw new ProtocolException(
          "an image of "
              + picture.widthPx()
              + " x "
              + picture.heightPx()
              + " from a camera of "
              + camera.widthPx()
              + " x "
              + camera.heightPx());
    }
    return image;
  }
}
