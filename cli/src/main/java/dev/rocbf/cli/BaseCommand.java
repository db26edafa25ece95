package dev.rocbf.cli;

import dev.rocbf.core.Progress;
import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: results to standard output, progress to standard error. */
abstract class BaseCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final Progress progress() {
    return new ConsoleProgress(spec.commandLine().getErr(), onTerminal(), System::nanoTime);
  }

  /** A file that ships with rocbf, such as {@code models/barrier.json}. */
  static Path bundled(String name) {
    return Path.of(System.getProperty("rocbf.home", "."), name);
  }

  /** From JDK 22 on there may be a console without a terminal; isTerminal, new there, tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJdk) {
      return true;
    }
  }
}
