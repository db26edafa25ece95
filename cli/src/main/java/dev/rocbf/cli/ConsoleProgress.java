package dev.rocbf.cli;

import dev.rocbf.core.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Progress as a bar redrawn in place on a terminal, and as an occasional line in a log. */
final class ConsoleProgress implements Progress {
  private static final int BAR_CELLS = 20;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanoClock;

  ConsoleProgress(PrintWriter err, boolean terminal, LongSupplier nanoClock) {
    this.err = err;
    this.terminal = terminal;
    this.nanoClock = nanoClock;
  }

  @Override
  public Task start(String label, long total) {
    return new Bar(label, total);
  }

  @Override
  public void message(String text) {
    err.println(terminal ? ERASE_LINE + text : text);
    err.flush();
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
  }

  private final class Bar implements Task {
    private final String label;
    private final long total;
    private final long startNanos = nanoClock.getAsLong();
    private long done;
    private double shownAtS;
    private String note = "";

    Bar(String label, long total) {
      this.label = label;
      this.total = total;
    }

    @Override
    public synchronized void advance(long units) {
      done += units;
      double elapsedS = elapsedS();
      if (elapsedS - shownAtS < (terminal ? 0.2 : Math.min(30, 5 + elapsedS / 10))) {
        return;
      }
      shownAtS = elapsedS;
      boolean known = total > 0 && done > 0;
      String text =
          line(
              known
                  ? clock(elapsedS * Math.max(0, total - done) / done) + " left"
                  : clock(elapsedS));
      err.print(terminal ? ERASE_LINE + text : text + System.lineSeparator());
      err.flush();
    }

    @Override
    public synchronized void note(String text) {
      note = text;
    }

    @Override
    public synchronized void close() {
      if (shownAtS > 0) {
        message(line("took " + clock(elapsedS())));
      }
    }

    private double elapsedS() {
      return (nanoClock.getAsLong() - startNanos) / 1e9;
    }

    private String line(String time) {
      String count = String.valueOf(done);
      if (total > 0) {
        int filled = (int) Math.min(BAR_CELLS, BAR_CELLS * done / total);
        count =
            "[" + "#".repeat(filled) + "-".repeat(BAR_CELLS - filled) + "] " + done + "/" + total;
      }
      return (label + " " + count + " " + time + " " + note).strip();
    }
  }
}
