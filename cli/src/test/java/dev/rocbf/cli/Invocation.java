package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One command, run in this JVM. */
record Invocation(int exitCode, String out, String err) {
  static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int exitCode =
        Rocbf.commandLine(args)
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(args);
    return new Invocation(exitCode, out.toString(), err.toString());
  }

  /** Fails the test, showing all that was printed, unless the command exited so. */
  Invocation exited(int expected) {
    assertThat(exitCode).as("%s%s", out, err).isEqualTo(expected);
    return this;
  }
}
