package dev.rocbf.cli;

import dev.rocbf.bridge.client.Doctor;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.bridge.client.VehicleAdapter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Checks a CARLA server step by step, with a short drive, and says what to do about each failure.",
    sortOptions = false,
    footer = {"", "Example:", "  rocbf doctor --server localhost:2000 --map Town06"})
final class DoctorCommand extends BaseCommand {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description =
          "The server, optionally followed by ,version=0.9.15 ,timeout=SECONDS or ,steering_gain=G. Default: ${DEFAULT-VALUE}.")
  String server = "localhost:" + ServerAddress.DEFAULT_PORT;

  @Option(
      names = "--map",
      paramLabel = "TOWN",
      description = "Load this town first. Default: the map that is loaded.")
  String town = "";

  @Option(
      names = "--vehicle",
      paramLabel = "BLUEPRINT",
      description = "The car to try. Default: ${DEFAULT-VALUE}.")
  String vehicle = VehicleAdapter.DEFAULT_BLUEPRINT;

  @Override
  public Integer call() {
    boolean healthy =
        Doctor.examine(
            ServerAddress.parse(server),
            town,
            vehicle,
            finding -> {
              out().println(finding);
              out().flush();
            });
    return healthy ? ExitCode.DONE : ExitCode.SIMULATOR;
  }
}
