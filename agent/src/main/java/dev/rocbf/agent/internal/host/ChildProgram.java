package dev.rocbf.agent.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A shell command that answers each line of its standard input with one line. */
final class ChildProgram implements AutoCloseable {
  private static final int LONGEST_LINE_BYTES = 1 << 16;

  /** Time to end by itself once its input is closed, as to save a log. */
  private static final long GRACE_MS = 2000;

  /**
   * What a program did in place of answering, worded to follow "the controller" or "the filter".
   */
  static final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    Fault(String what) {
      super(what);
    }
  }

  private final Process process;
  private final Thread errorReader;

  /** A pipe cannot be read or written with a deadline, so another thread does both. */
  private final ExecutorService exchanger = Executors.newSingleThreadExecutor(ChildProgram::daemon);

  private volatile String lastErrorLine = "";
  private boolean answered;

  /** Starts the command, and hands each line of its standard error to {@code errorLines}. */
  ChildProgram(String command, Consumer<String> errorLines) throws Fault {
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    ProcessBuilder builder =
        new ProcessBuilder(
            windows ? List.of("cmd", "/c", command) : List.of("/bin/sh", "-c", command));
    // Or a print() without a flush would look like a hang.
    builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new Fault("could not be started: " + e.getMessage());
    }
    errorReader = daemon(() -> relayErrors(errorLines));
    errorReader.start();
  }

  /** Sends a line and returns the answer. After a fault the program is of no more use. */
  String ask(String line, Duration limit) throws Fault {
    try {
      return exchanger.submit(() -> exchange(line)).get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      kill();
      throw new Fault(
          "gave no answer within "
              + (double) limit.toMillis() / 1000
              + " s; it must end each answer with a line break and flush it, and --controller-timeout-s allows more time");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Fault fault ? fault : new Fault(lastWords());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  private String exchange(String line) throws IOException, Fault {
    InputStream answers = process.getInputStream();
    boolean spokeOutOfTurn = answered && answers.available() > 0;
    if (spokeOutOfTurn) {
      throw new Fault("wrote more than one line for a step; its own output goes to standard error");
    }
    OutputStream questions = process.getOutputStream();
    questions.write((line + "\n").getBytes(UTF_8));
    questions.flush();
    String answer = readLine(answers);
    if (answer == null) {
      throw new IOException("the output has ended");
    }
    answered = true;
    return answer;
  }

  private String lastWords() {
    if (!endsInTime()) {
      return "closed its standard input or output";
    }
    return "exited with code "
        + process.exitValue()
        + (lastErrorLine.isEmpty() ? "" : ": " + lastErrorLine);
  }

  private void relayErrors(Consumer<String> errorLines) {
    try (InputStream errors = process.getErrorStream()) {
      for (String line; (line = readLine(errors)) != null; ) {
        errorLines.accept(line);
        if (!line.isBlank()) {
          lastErrorLine = line.strip();
        }
      }
    } catch (IOException closedWithTheProcess) {
      // There is nothing more to relay.
    }
  }

  /** Returns null at the end of the stream. A line without end comes in pieces. */
  private static @Nullable String readLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next; line.size() < LONGEST_LINE_BYTES && (next = in.read()) != '\n'; ) {
      if (next < 0) {
        return line.size() == 0 ? null : line.toString(UTF_8);
      }
      line.write(next);
    }
    return line.toString(UTF_8).stripTrailing();
  }

  private boolean endsInTime() {
    try {
      boolean ended = process.waitFor(GRACE_MS, TimeUnit.MILLISECONDS);
      if (ended) {
        errorReader.join(GRACE_MS);
      }
      return ended;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void kill() {
    kill(process.descendants().toList());
  }

  /** By their handles, since Process.destroy would wait for a blocked write to close the pipe. */
  private void kill(List<ProcessHandle> descendants) {
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Ends the program's input, and then the program and all that it started. */
  @Override
  public synchronized void close() {
    if (exchanger.isShutdown()) {
      return;
    }
    // Listed first: once the shell has ended, its children are no longer found under it.
    List<ProcessHandle> descendants = process.descendants().toList();
    exchanger.execute(this::endInput);
    exchanger.shutdown();
    endsInTime();
    kill(descendants);
  }

  private void endInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException alreadyEnded) {
      // That is what was wanted.
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "rocbf-controller");
    thread.setDaemon(true);
    return thread;
  }
}
