package dev.rocbf.cli;

import dev.rocbf.agent.internal.host.Host;
import dev.rocbf.bridge.client.ServerAddress;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;

/** The process that the Python package starts. It ends when its parent does. */
final class PythonHost {
  private static final long WATCH_MS = 250;

  private PythonHost() {}

  /**
   * The first argument is the parent's process id. More are a rocbf command, which runs until
   * standard input ends. Without them, calls are answered over standard input and output.
   */
  public static void main(String[] args) throws IOException {
    exitAfter(() -> awaitEnd(Long.parseLong(args[0])));
    if (args.length > 1) {
      exitAfter(() -> System.in.transferTo(OutputStream.nullOutputStream()));
      Rocbf.main(Arrays.copyOfRange(args, 1, args.length));
    }
    // A library that prints must not write into the answers.
    System.setOut(System.err);
    new Host(
            server -> FleetOptions.single(server == null ? null : ServerAddress.parse(server)),
            BaseCommand.bundled("models"))
        .serve(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
    System.exit(ExitCode.DONE);
  }

  /** The pipe alone does not tell, since a process that the parent forked may hold it open. */
  private static void awaitEnd(long parentId) throws InterruptedException {
    Optional<ProcessHandle> first = ProcessHandle.current().parent();
    // A parent that nobody has waited for counts as alive, but has handed its children on.
    while (ProcessHandle.of(parentId).isPresent()
        && ProcessHandle.current().parent().equals(first)) {
      Thread.sleep(WATCH_MS);
    }
  }

  private interface Wait {
    void await() throws IOException, InterruptedException;
  }

  private static void exitAfter(Wait wait) {
    Thread thread =
        new Thread(
            () -> {
              try {
                wait.await();
              } catch (IOException | InterruptedException cutShort) {
                // Without the watch this process could be left behind, so it ends all the same.
              }
              System.exit(ExitCode.DONE);
            },
            "rocbf-lifeline");
    thread.setDaemon(true);
    thread.start();
  }
}
