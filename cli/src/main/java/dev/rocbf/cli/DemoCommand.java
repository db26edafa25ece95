package dev.rocbf.cli;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.simulator.server.ServerOptions;
import dev.rocbf.simulator.server.StandInServer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Starts a stand-in server, and holds a hostile controller in lane from its camera, over TCP.",
    footer = {"", "Example:", "  rocbf demo --out runs/first"})
final class DemoCommand extends BaseCommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write. Default: runs/demo, or else runs/demo-2 and so on.")
  @Nullable Path folder;

  @Option(names = "--force", description = "Replace an earlier run in the --out folder.")
  boolean force;

  @Override
  public Integer call() {
    Path out = folder == null ? firstFree() : folder;
    try (Agent agent =
            Agent.load(Scenario.read(bundled("scenarios/demo.yaml")), bundled("models"));
        StandInServer server = StandInServer.start(ServerOptions.DEFAULT)) {
      progress()
          .message(
              "A controller that always steers hard right drives the stand-in at "
                  + server.address()
                  + ", filtered from camera frames.");
      Score score = Drive.run(agent, FleetOptions.single(server.address()), out, force, progress());
      return Verdicts.ofDrive(out(), agent, score, out);
    }
  }

  private static Path firstFree() {
    Path candidate = Path.of("runs", "demo");
    for (int count = 2; !AtomicFiles.isFree(candidate); count++) {
      candidate = Path.of("runs", "demo-" + count);
    }
    return candidate;
  }
}
