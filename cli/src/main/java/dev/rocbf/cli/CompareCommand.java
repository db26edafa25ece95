package dev.rocbf.cli;

import dev.rocbf.agent.internal.compare.SideBySide;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = {
      "Sets evaluations side by side, paired by seed, and writes a table and figures.",
      "The others are measured against the first."
    },
    footer = {"", "Example:", "  rocbf compare runs/ours runs/mine --out runs/comparison"})
final class CompareCommand extends BaseCommand {
  @Parameters(
      arity = "2..*",
      paramLabel = "EVALUATION",
      description = "A folder that evaluate wrote.")
  List<Path> evaluations;

  @Mixin OutputOptions output;

  @Override
  public Integer call() {
    SideBySide.Result result = SideBySide.write(evaluations, output.folder, output.force);
    result.warnings().forEach(warning -> progress().message("warning: " + warning));
    out().print(result.table());
    out().println("Report: " + output.folder.resolve(SideBySide.REPORT_FILE));
    return ExitCode.DONE;
  }
}
