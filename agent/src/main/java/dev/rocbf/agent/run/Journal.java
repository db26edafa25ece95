package dev.rocbf.agent.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table that grows by one episode at a time and survives a kill. {@code progress.json} says how
 * much of it is whole, so that the same command can go on from there.
 */
public final class Journal implements AutoCloseable {
  private static final String FORMAT = "rocbf-progress";
  private static final int VERSION = 3;
  private static final double SAME_SIZE_M = 0.005;

  /**
   * The work that a journal belongs to.
   *
   * @param fingerprint differs for any work whose rows would differ
   * @param header the table's first line
   */
  public record Work(RunFolder folder, Path table, String fingerprint, String header) {}

  private static final String RELEASE =
      Objects.requireNonNullElse(
          Progress.class.getPackage().getImplementationVersion(), "(unpackaged)");

  /** Versions 1 and 2 name no release. */
  private record Mark(String fingerprint, long bytes, Summary summary, @Nullable String begunBy) {}

  private final Work work;
  private Mark mark;
  private @Nullable FileChannel channel;
  private int storedColumns = Integer.MAX_VALUE;

  private Journal(Work work, Mark mark) {
    this.work = work;
    this.mark = mark;
  }

  /**
   * Goes on with the same work if the folder holds it, or else starts afresh. Writes nothing yet.
   */
  public static Journal open(Work work, boolean force) {
    RunFolder folder = work.folder;
    if (!force && Files.exists(folder.journal())) {
      JsonNode tree =
          Json.read(folder.journal(), FORMAT, VERSION).without(List.of("format", "version"));
      Mark mark = Json.bind(tree, Mark.class, folder.journal(), "");
      if (!mark.fingerprint.equals(work.fingerprint)) {
        throw BadInputException.in(
            folder.path(),
            "holds episodes of another scenario, count or model; "
                + (RELEASE.equals(mark.begunBy)
                    ? ""
                    : "another release began it, so name that release's models with --models, ")
                + "choose another --out, or replace them with --force");
      }
      return new Journal(work, mark);
    }
    folder.requireWritable(force);
    return new Journal(work, new Mark(work.fingerprint, 0, Summary.NONE, RELEASE));
  }

  /** A warning that the episodes on disk are another release's; null if they are not. */
  public @Nullable String mixing() {
    return RELEASE.equals(mark.begunBy)
        ? null
        : "%s drove the first episodes and rocbf %s the rest, so they mix two agents and two stand-ins; --force starts afresh"
            .formatted(
                mark.begunBy == null ? "an earlier release" : "rocbf " + mark.begunBy, RELEASE);
  }

  /** The episodes that are on disk. */
  public Summary summary() {
    return mark.summary;
  }

  /**
   * Adds one episode's rows. With the first, {@code info} replaces any earlier run in the folder.
   */
  public void append(RunInfo info, String rows, Summary episode, Runnable writeFrames) {
    try {
      FileChannel table = channel == null ? start(info) : channel;
      writeFrames.run();
      ByteBuffer bytes =
          StandardCharsets.UTF_8.encode(mark.bytes == 0 ? work.header + rows : narrowed(rows));
      while (bytes.hasRemaining()) {
        table.write(bytes);
      }
      save(new Mark(work.fingerprint, table.position(), mark.summary.plus(episode), mark.begunBy));
    } catch (IOException e) {
      throw BadInputException.io(work.table, "write", e);
    }
  }

  private FileChannel start(RunInfo info) throws IOException {
    if (mark.bytes == 0) {
      if (Files.exists(work.table)) {
        lockedTable().close();
      }
      work.folder.clear();
      info.write(work.folder);
      save(mark);
    } else if (!sameCar(RunInfo.read(work.folder).vehicle(), info.vehicle())) {
      throw BadInputException.in(
          work.folder.path(),
          "was begun with another car or simulator; go on with that one, or start again with --force");
    } else {
      storedColumns = countStoredColumns();
    }
    FileChannel table = lockedTable();
    channel = table;
    if (table.size() < mark.bytes) {
      throw BadInputException.in(
          work.table, "is shorter than when it was written; start again with --force");
    }
    return table.truncate(mark.bytes).position(mark.bytes);
  }

  /** Read before the table is locked, since closing any handle of a file drops its locks. */
  private int countStoredColumns() throws IOException {
    try (BufferedReader table = Files.newBufferedReader(work.table)) {
      String header = table.readLine();
      return header == null ? 0 : header.split(",", -1).length;
    } catch (NoSuchFileException gone) {
      return 0;
    }
  }

  /** Columns are only ever added at the end, and a table that was begun without them stays so. */
  private String narrowed(String rows) {
    StringBuilder kept = new StringBuilder(rows.length());
    boolean quoted = false;
    int column = 0;
    for (int at = 0; at < rows.length(); at++) {
      char next = rows.charAt(at);
      quoted ^= next == '"';
      if (!quoted) {
        column = next == '\n' ? 0 : next == ',' ? column + 1 : column;
      }
      if (column < storedColumns) {
        kept.append(next);
      }
    }
    return kept.toString();
  }

  /** Not by the body's size, which older runs do not have. */
  private static boolean sameCar(VehicleInfo one, VehicleInfo other) {
    return one.blueprint().equals(other.blueprint())
        && Math.abs(one.wheelbaseM() - other.wheelbaseM()) < SAME_SIZE_M
        && Math.abs(one.widthM() - other.widthM()) < SAME_SIZE_M
        && one.maxSteerRad() == other.maxSteerRad();
  }

  private FileChannel lockedTable() throws IOException {
    FileChannel table =
        FileChannel.open(work.table, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked;
    try {
      locked = table.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      locked = false;
    }
    if (!locked) {
      table.close();
      throw BadInputException.in(
          work.folder.path(),
          "another rocbf is writing here; wait for it, or choose another --out");
    }
    return table;
  }

  private void save(Mark next) {
    Json.write(
        work.folder.journal(), Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(next)));
    mark = next;
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw BadInputException.io(work.table, "write", e);
    }
  }
}
