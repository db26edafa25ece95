package dev.rocbf.cli;

import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of the {@code rocbf} command. */
@Command(
    name = "rocbf",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Rocbf.Version.class,
    description = "Lane keeping for CARLA from camera images, behind a learned safety filter.",
    footer = {"", "Example:", "  rocbf demo"})
public final class Rocbf {
  private static final int MAX_INPUTS_NAMED = 3;
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          DriveCommand.class,
          EvaluateCommand.class,
          CompareCommand.class,
          FalsifyCommand.class,
          ReplayCommand.class,
          SuiteCommand.class,
          EstimateCommand.class,
          SimCommand.class,
          DoctorCommand.class,
          LearnCommand.class,
          CollectCommand.class,
          IdentifyCommand.class,
          TrainCommand.class,
          CalibrateCommand.class,
          VerifyCommand.class,
          ExperimentsCommand.class);

  @Option(
      names = "--debug",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show the stack trace of an error.")
  boolean debug;

  private Rocbf() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    System.exit(commandLine(args).execute(args));
  }

  /** Building every command takes a tenth of a second or more, so a named one is built alone. */
  static CommandLine commandLine(String... args) {
    Rocbf root = new Rocbf();
    CommandLine line = new CommandLine(root);
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((error, given) -> explainUsage(error))
        .setExecutionStrategy(root::run)
        .setExecutionExceptionHandler((error, command, parsed) -> root.explain(error, command));
  }

  /** Picocli hands over exceptions, but lets errors through. */
  private int run(CommandLine.ParseResult parsed) {
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (OutOfMemoryError e) {
      List<CommandLine> commands = parsed.asCommandLineList();
      CommandLine command = commands.get(commands.size() - 1);
      return explain(BadInputException.outOfMemory(inputOf(command), e), command);
    }
  }

  /** The command with its files, for an error that is about no one of them. */
  private static String inputOf(CommandLine command) {
    return Stream.concat(
            Stream.of(command.getCommandName()),
            command.getParseResult().matchedPositionals().stream()
                .distinct()
                .flatMap(positional -> positional.originalStringValues().stream())
                .limit(MAX_INPUTS_NAMED))
        .collect(Collectors.joining(" "));
  }

  private static int explainUsage(CommandLine.ParameterException error) {
    CommandLine command = error.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("rocbf: " + error.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  private int explain(Exception error, CommandLine command) {
    PrintWriter err = command.getErr();
    if (debug) {
      error.printStackTrace(err);
    }
    if (error instanceof BadInputException || error instanceof SimulatorException) {
      err.println("rocbf: " + printable(String.valueOf(error.getMessage())));
      return error instanceof BadInputException ? ExitCode.BAD_INPUT : ExitCode.SIMULATOR;
    }
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError memory) {
        err.println(
            "rocbf: " + BadInputException.outOfMemory(inputOf(command), memory).getMessage());
        return ExitCode.BAD_INPUT;
      }
    }
    err.println("rocbf: internal error: " + printable(error.toString()) + " (--debug shows where)");
    return ExitCode.INTERNAL;
  }

  /** A message may quote a file, whose control characters would act on the terminal. */
  private static String printable(String message) {
    return message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  /** Reads the version from the manifest of the core library. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Progress.class.getPackage().getImplementationVersion();
      return new String[] {"rocbf " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
