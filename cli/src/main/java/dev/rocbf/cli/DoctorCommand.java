package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.bridge.client.Doctor;
import dev.rocbf.bridge.client.Finding;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.internal.PictureCameras;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = {
      "Checks a CARLA server step by step, and says what to do about each failure.",
      "It then drives on true state to see whether the network and the barrier suit that server, and prints the command that mends them."
    },
    sortOptions = false,
    footer = {"", "Example:", "  rocbf doctor --server localhost:2000 --map Town06"})
final class DoctorCommand extends BaseCommand {
  private static final int MAX_EPISODES = 1000;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description =
          "The server, optionally followed by ,version=RELEASE ,timeout=SECONDS or ,steering_gain=G. Default: ${DEFAULT-VALUE}.")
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

  @Mixin ModelOptions models;

  @Option(
      names = "--perception",
      paramLabel = "DIR",
      description = "A network's folder, in place of that of the models.")
  @Nullable Path perception;

  @Option(
      names = "--camera",
      paramLabel = "FILE.json",
      description = "The camera to try the network through, with the keys of a scenario's camera.")
  @Nullable Path cameraFile;

  @Option(
      names = "--weather",
      paramLabel = "NAME",
      description = "The weather to try the models in, or random. Default: ${DEFAULT-VALUE}.")
  String weather = "ClearNoon";

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description =
          "Drives of 4 s to try the models on; 0 checks the server alone. Default: ${DEFAULT-VALUE}.")
  int episodes = 10;

  @Override
  public Integer call() {
    ServerAddress address = ServerAddress.parse(server);
    if (episodes < 0 || episodes > MAX_EPISODES) {
      throw new BadInputException("--episodes must be 0 to " + MAX_EPISODES + ", not " + episodes);
    }
    // Read first, so that a mistake in the models never disturbs a server.
    Supplier<String> trial = episodes == 0 ? null : prepareTrial();
    if (!Doctor.examine(address, town, vehicle, this::print)) {
      return ExitCode.SIMULATOR;
    }
    if (trial != null) {
      String advice = trial.get();
      out().println();
      out().println(advice);
    }
    return ExitCode.DONE;
  }

  private Supplier<String> prepareTrial() {
    Scenario scenario = ModelTrial.scenario(weather);
    Path folder = models.models == null ? bundled("models") : models.models;
    Path networkFolder = perception == null ? folder.resolve(Agent.PERCEPTION_FOLDER) : perception;
    PerceptionModel network = PerceptionModel.read(networkFolder);
    CameraSpec camera = cameraFile == null ? null : PictureCameras.read(cameraFile);
    if (camera != null) {
      network.requireCamera(camera, String.valueOf(cameraFile));
    }
    Barrier barrier;
    try (Agent filtering = models.load(scenario.withFilter("default"), progress())) {
      barrier = filtering.barrier();
    }
    ModelTrial trial =
        new ModelTrial(
            new Remedies.Case(server, vehicle, networkFolder), network, barrier, this::print);
    return () -> trial.run(scenario, episodes, camera, progress());
  }

  private void print(Finding finding) {
    out().println(finding);
    out().flush();
  }
}
