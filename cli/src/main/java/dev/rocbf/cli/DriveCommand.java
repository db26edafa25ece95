package dev.rocbf.cli;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.report.RunVideo;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.bridge.client.ServerAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "drive",
    description = "Drives one episode and records it.",
    footer = {
      "",
      "Example:",
      "  rocbf drive scenarios/demo.yaml --set nominal=sine --out runs/sine"
    })
final class DriveCommand extends BaseCommand {
  @Mixin ScenarioOptions scenario;
  @Mixin ModelOptions models;
  @Mixin ProgramOptions program;
  @Mixin OutputOptions output;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "A CARLA server, or 'rocbf sim'. Default: the stand-in, in process.")
  @Nullable String server;

  @Option(
      names = "--real-time",
      description =
          "Pace the ticks by the clock, count missed deadlines, and take a late frame as lost.")
  boolean realTime;

  @Option(names = "--video", description = "Also write video.mp4, an annotated film of the drive.")
  boolean video;

  @Override
  public Integer call() {
    Fleet fleet = FleetOptions.single(server == null ? null : ServerAddress.parse(server));
    try (ProgramOptions.Running programs = program.start(progress());
        Agent agent =
            RecordedSetup.warnOfChanges(
                programs.placedIn(models.load(scenario.read(), progress())), progress())) {
      Score score =
          realTime
              ? Drive.inRealTime(agent, fleet, output.folder, output.force, progress())
              : Drive.run(agent, fleet, output.folder, output.force, progress());
      int exitCode = Verdicts.ofDrive(out(), agent, score, output.folder);
      if (video) {
        out().println("Video: " + RunVideo.write(RecordedRun.read(output.folder), progress()));
      }
      return exitCode;
    }
  }
}
