package dev.rocbf.bridge.client;

import dev.rocbf.core.camera.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Judges a test drive. */
final class Diagnosis {
  private static final double LEAST_CONTRAST = 3;
  private static final double SLOW_TICKS_PER_S = 5;
  private static final double GAIN_TOLERANCE = 0.1;
  private static final double LEAST_GAIN = 0.1;
  private static final double LEAST_SHARE_OF_START = 0.9;
  private static final int MOST_DELAY_TICKS = 1;

  private Diagnosis() {}

  static List<Finding> of(TestDrive drive, ServerAddress address) {
    List<Finding> findings = new ArrayList<>(List.of(arrival(drive), content(drive), rate(drive)));
    if (drive.startSpeedMps() < LEAST_SHARE_OF_START * TestDrive.SPEED_MPS) {
      findings.add(
          Finding.warn(
              "start",
              "a start at %.0f m/s sags to %.1f, so short episodes will miss their speeds; try another --vehicle, or a longer collect.duration_s",
              TestDrive.SPEED_MPS,
              drive.startSpeedMps()));
    }
    if (!drive.movedOff() || drive.collided()) {
      findings.add(
          Finding.fail(
              "steering",
              "the car %s, so nothing was measured; clear the road or try another --map",
              drive.collided() ? "hit something" : "did not move under throttle"));
    } else if (!(drive.gain() >= LEAST_GAIN)) {
      findings.add(
          Finding.fail(
              "steering",
              "the car does not follow the steering (gain %.2f); try another --vehicle",
              drive.gain()));
    } else {
      findings.addAll(List.of(gain(drive, address), delay(drive)));
    }
    return findings;
  }

  private static Finding arrival(TestDrive drive) {
    int count = drive.pictures().size();
    String share = count + " of " + drive.ticks() + " ticks brought their picture";
    if (count == drive.ticks()) {
      return Finding.ok("frames", "%s", share);
    }
    String advice = "%s; free the GPU, or raise timeout=SECONDS";
    return count * 2 > drive.ticks()
        ? Finding.warn("frames", advice, share)
        : Finding.fail("frames", advice, share);
  }

  private static Finding content(TestDrive drive) {
    List<Frame> pictures = drive.pictures();
    if (pictures.size() < 2) {
      return Finding.fail("picture", "too few pictures to judge");
    }
    Frame last = pictures.get(pictures.size() - 1);
    double[] levels = brightness(last);
    double mean = Arrays.stream(levels).average().orElseThrow();
    double contrast =
        Math.sqrt(
            Arrays.stream(levels)
                .map(level -> (level - mean) * (level - mean))
                .average()
                .orElseThrow());
    if (contrast < LEAST_CONTRAST) {
      return Finding.fail(
          "picture",
          "it is blank (brightness %.0f of 255); start CARLA with a GPU and -RenderOffScreen",
          mean);
    }
    if (Arrays.equals(last.bgra(), pictures.get(pictures.size() / 2 - 1).bgra())) {
      return Finding.fail("picture", "it stays the same while the car drives; restart the server");
    }
    return Finding.ok(
        "picture",
        "%d x %d, brightness %.0f and contrast %.0f of 255, changes as the car moves",
        last.widthPx(),
        last.heightPx(),
        mean,
        contrast);
  }

  private static Finding rate(TestDrive drive) {
    double rate = drive.ticksPerS();
    String text =
        String.format(
            Locale.ROOT,
            "%.0f ticks a second with the camera, %.1f times real time",
            rate,
            rate * TestDrive.TICK_S);
    return rate >= SLOW_TICKS_PER_S
        ? Finding.ok("tick rate", "%s", text)
        : Finding.warn(
            "tick rate",
            "%s; runs will be slow, so free the GPU, and keep the quality level, since a low one changes the pictures",
            text);
  }

  private static Finding gain(TestDrive drive, ServerAddress address) {
    String text =
        String.format(
            Locale.ROOT,
            "the car turns %.2f times as much as asked, at %.0f m/s",
            drive.gain(),
            TestDrive.SPEED_MPS);
    return Math.abs(drive.gain() - 1) <= GAIN_TOLERANCE
        ? Finding.ok("steering", "%s", text)
        : Finding.warn(
            "steering",
            "%s; make up for it with --server %s,steering_gain=%.2f",
            text,
            address,
            drive.gain() * address.steeringGain());
  }

  private static Finding delay(TestDrive drive) {
    String text =
        String.format(
            Locale.ROOT,
            "steering acts %d ticks late and is 63%% there after %.0f ms",
            drive.delayTicks(),
            1000 * drive.responseS());
    return drive.delayTicks() <= MOST_DELAY_TICKS
        ? Finding.ok("delay", "%s", text)
        : Finding.warn("delay", "%s; a barrier must be learned with that delay", text);
  }

  private static double[] brightness(Frame picture) {
    byte[] bgra = picture.bgra();
    double[] levels = new double[bgra.length / 4];
    Arrays.setAll(
        levels,
        i -> ((bgra[4 * i] & 0xFF) + (bgra[4 * i + 1] & 0xFF) + (bgra[4 * i + 2] & 0xFF)) / 3.0);
    return levels;
  }
}
