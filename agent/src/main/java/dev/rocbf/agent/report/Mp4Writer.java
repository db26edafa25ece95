package dev.rocbf.agent.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.VideoEncoder;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.muxer.MP4Muxer;

/** Writes H.264 in MP4, which browsers and slides play. OpenCV's portable build cannot. */
final class Mp4Writer implements AutoCloseable {
  private static final int TICKS_PER_S = 10_000;
  private static final int KEY_INTERVAL = 20;
  private static final int SEARCH_PX = 4;

  /** Finer than the encoder's own choice, at which its colours drift towards magenta. */
  private static final class FixedQuantiser implements RateControl {
    private static final int QP = 14;

    @Override
    public int startPicture(Size size, int maxBytes, SliceType type) {
      return QP;
    }

    @Override
    public int initialQpDelta() {
      return 0;
    }

    @Override
    public int accept(int bits) {
      return 0;
    }
  }

  private final H264Encoder encoder = new H264Encoder(new FixedQuantiser());
  private final SeekableByteChannel channel;
  private final MP4Muxer muxer;
  private final MuxerTrack track;
  private final Picture picture;
  private final ByteBuffer buffer;
  private final long frameTicks;
  private long frames;

  /** Both sides must be multiples of 16. */
  Mp4Writer(Path file, int widthPx, int heightPx, double intervalS) throws IOException {
    encoder.setKeyInterval(KEY_INTERVAL);
    encoder.setMotionSearchRange(SEARCH_PX);
    // The encoder asks for this tag but states no range, so players take the usual video range.
    picture = Picture.create(widthPx, heightPx, ColorSpace.YUV420J);
    buffer = ByteBuffer.allocate(4 * widthPx * heightPx);
    frameTicks = Math.round(intervalS * TICKS_PER_S);
    channel = NIOUtils.writableChannel(file.toFile());
    muxer = MP4Muxer.createMP4MuxerToChannel(channel);
    track =
        muxer.addVideoTrack(
            Codec.H264,
            VideoCodecMeta.createSimpleVideoCodecMeta(
                new Size(widthPx, heightPx), ColorSpace.YUV420));
  }

  /** Adds a frame of three planes: Y, and then U and V at half the size. */
  void add(byte[] i420) throws IOException {
    int at = 0;
    for (int index = 0; index < 3; index++) {
      byte[] plane = picture.getPlaneData(index);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (byte) (i420[at++] - 128);
      }
    }
    VideoEncoder.EncodedFrame encoded = encoder.encodeFrame(picture, buffer.clear());
    track.addFrame(
        Packet.createPacket(
            NIOUtils.clone(encoded.getData()),
            frames * frameTicks,
            TICKS_PER_S,
            frameTicks,
            frames,
            encoded.isKeyFrame() ? Packet.FrameType.KEY : Packet.FrameType.INTER,
            null));
    frames++;
  }

  /** Writes the index, without which the file does not play. */
  void finish() throws IOException {
    muxer.finish();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
