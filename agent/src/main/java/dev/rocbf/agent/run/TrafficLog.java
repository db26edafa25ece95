package dev.rocbf.agent.run;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.core.traffic.TrafficView;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A run's other road users: {@code traffic.csv} with a row for each on each step, and {@code
 * radar.bin} with the scans. That begins with a line of its format and version. Then each scan has
 * its step, its mount, its count and its hits, in little-endian.
 */
final class TrafficLog implements AutoCloseable {
  private static final List<String> NUMBERS =
      List.of("x_m", "y_m", "yaw_rad", "z_m", "length_m", "width_m", "height_m", "x_mps", "y_mps");
  private static final byte[] RADAR_FORMAT = "rocbf-radar 1\n".getBytes(StandardCharsets.US_ASCII);
  private static final int SCAN_HEAD_BYTES = 2 * Integer.BYTES + 4 * Double.BYTES;

  private final RunFolder folder;
  private final Map<Path, OutputStream> files = new LinkedHashMap<>();

  TrafficLog(RunFolder folder) {
    this.folder = folder;
  }

  /** Each file is made when it first has something to hold. */
  void add(int step, TrafficView view) {
    StringBuilder rows = new StringBuilder();
    for (RoadUser user : view.users()) {
      RoadUser.Size size = user.size();
      Pose at = user.centre();
      rows.append(
          Csv.line(
              List.of(
                  step,
                  user.name(),
                  user.kind(),
                  at.xM(),
                  at.yM(),
                  at.yawRad(),
                  user.zM(),
                  size.lengthM(),
                  size.widthM(),
                  size.heightM(),
                  user.xMps(),
                  user.yMps())));
    }
    append(folder.traffic(), TrafficLog::header, rows.toString().getBytes(StandardCharsets.UTF_8));
    RadarScan scan = view.radar();
    if (scan != null) {
      ByteBuffer out =
          ByteBuffer.allocate(SCAN_HEAD_BYTES + scan.hits().size() * RadarScan.HIT_BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
      out.putInt(step)
          .putDouble(scan.forwardM())
          .putDouble(scan.rightM())
          .putDouble(scan.heightM())
          .putDouble(scan.pitchRad())
          .putInt(scan.hits().size());
      scan.hits().forEach(hit -> hit.write(out));
      append(folder.radar(), () -> RADAR_FORMAT, out.array());
    }
  }

  private static byte[] header() {
    return Csv.line(Stream.concat(Stream.of("step", "name", "kind"), NUMBERS.stream()).toList())
        .getBytes(StandardCharsets.UTF_8);
  }

  private void append(Path file, Supplier<byte[]> header, byte[] bytes) {
    try {
      OutputStream out = files.get(file);
      if (out == null) {
        out = Files.newOutputStream(file);
        files.put(file, out);
        out.write(header.get());
      }
      out.write(bytes);
    } catch (IOException e) {
      throw BadInputException.io(file, "write", e);
    }
  }

  @Override
  public void close() throws IOException {
    for (OutputStream out : files.values()) {
      out.close();
    }
  }

  /** The road users by step. */
  static Map<Integer, List<RoadUser>> readUsers(Path file) {
    Table table =
        Table.read(
            file,
            Stream.concat(
                    Stream.of(Column.number("step"), Column.text("name"), Column.text("kind")),
                    NUMBERS.stream().map(Column::number))
                .toArray(Column[]::new));
    double[][] cells = NUMBERS.stream().map(table::numbers).toArray(double[][]::new);
    double[] steps = table.numbers("step");
    Map<String, RoadUser.Kind> kinds =
        Stream.of(RoadUser.Kind.values()).collect(Collectors.toMap(Csv::cell, kind -> kind));
    Map<Integer, List<RoadUser>> users = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      RoadUser.Kind kind = kinds.getOrDefault(table.texts("kind").get(row), RoadUser.Kind.OBSTACLE);
      users
          .computeIfAbsent((int) steps[row], none -> new ArrayList<>())
          .add(
              new RoadUser(
                  table.texts("name").get(row),
                  kind,
                  new Pose(cells[0][row], cells[1][row], cells[2][row]),
                  cells[3][row],
                  new RoadUser.Size(cells[4][row], cells[5][row], cells[6][row]),
                  cells[7][row],
                  cells[8][row]));
    }
    return users;
  }

  /** The scans by step. One that a kill has cut short is left out. */
  static Map<Integer, RadarScan> readScans(Path file) {
    Map<Integer, RadarScan> scans = new HashMap<>();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      if (!Arrays.equals(in.readNBytes(RADAR_FORMAT.length), RADAR_FORMAT)) {
        throw BadInputException.in(file, "holds no radar scans that this release reads");
      }
      for (ByteBuffer head = next(in, SCAN_HEAD_BYTES);
          head.remaining() == SCAN_HEAD_BYTES;
          head = next(in, SCAN_HEAD_BYTES)) {
        int count = head.getInt(SCAN_HEAD_BYTES - Integer.BYTES);
        if (count < 0 || count > Integer.MAX_VALUE / RadarScan.HIT_BYTES) {
          throw BadInputException.in(file, "is damaged: a scan claims " + count + " hits");
        }
        List<RadarScan.Hit> hits = RadarScan.Hit.read(next(in, count * RadarScan.HIT_BYTES));
        if (hits.size() == count) {
          scans.put(
              head.getInt(),
              new RadarScan(
                  head.getDouble(), head.getDouble(), head.getDouble(), head.getDouble(), hits));
        }
      }
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
    return scans;
  }

  private static ByteBuffer next(InputStream in, int bytes) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(bytes)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
