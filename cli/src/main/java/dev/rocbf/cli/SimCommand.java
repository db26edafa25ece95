package dev.rocbf.cli;

import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.Towns;
import dev.rocbf.simulator.server.Fault;
import dev.rocbf.simulator.server.ServerOptions;
import dev.rocbf.simulator.server.StandInServer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sim",
    description = "Serves the stand-in simulator over CARLA's protocol until it is stopped.",
    sortOptions = false,
    footer = {"", "Example:", "  rocbf sim --port 2000 --map scenarios/maps/bends.xodr"})
final class SimCommand extends BaseCommand {
  @Option(
      names = "--port",
      paramLabel = "P",
      description =
          "Port for calls; streams use P+1. 0 takes free ports. Default: ${DEFAULT-VALUE}.")
  int port = ServerAddress.DEFAULT_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Address to listen on; the protocol has no authentication. Default: ${DEFAULT-VALUE}.")
  String host = ServerOptions.DEFAULT.host();

  @Option(
      names = "--map",
      paramLabel = "MAP",
      description = "An OpenDRIVE file or a town's name. Default: the bundled loop.")
  @Nullable String map;

  @Option(
      names = "--maps",
      paramLabel = "DIR",
      description =
          "A folder of .xodr files or a CARLA installation, in which clients can load towns by name. ROCBF_MAPS and CARLA_ROOT are searched too.")
  List<Path> mapFolders = new ArrayList<>();

  @Option(
      names = "--options",
      paramLabel = "FILE",
      description = "The keys of a scenario's stand_in block, as JSON.")
  @Nullable Path optionsFile;

  @Option(
      names = "--carla-version",
      paramLabel = "RELEASE",
      description = "The release to imitate, from 0.9.11. Default: ${DEFAULT-VALUE}.")
  String release = CarlaVersion.LATEST.toString();

  @Option(
      names = "--report-version",
      paramLabel = "TEXT",
      description = "Report this in place of the release, as a source build does.")
  @Nullable String reportedVersion;

  @Option(
      names = "--plain",
      description =
          "Offer nothing beyond CARLA, so that rocbf starts episodes as on a real server.")
  boolean plain;

  @Option(
      names = "--fault",
      paramLabel = "KIND=N",
      description =
          "Go wrong on purpose, such as drop-frames=10 or restart=500; docs/carla.md lists the kinds.")
  List<String> faults = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    CarlaVersion layout =
        CarlaVersion.named(release)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--carla-version must be one of "
                            + CarlaVersion.RANGE
                            + ", not "
                            + release));
    Towns towns = Towns.fromEnvironment().preferring(mapFolders);
    ServerOptions options =
        new ServerOptions(
            host,
            port,
            new ServerOptions.Imitation(
                layout, Objects.requireNonNullElse(reportedVersion, release), plain),
            OpenDrive.read(
                map == null ? bundled("scenarios/maps/loop.xodr") : towns.fileOrTown(map)),
            towns,
            optionsFile == null ? StandInOptions.DEFAULT : StandInOptions.read(optionsFile),
            faults.stream().map(Fault::parse).toList());
    try (StandInServer server = StandInServer.start(options)) {
      out()
          .println(
              "serving "
                  + server.mapName()
                  + " as CARLA "
                  + layout
                  + " on "
                  + server.address()
                  + ", streams on port "
                  + server.streamPort()
                  + "; Ctrl-C stops it");
      out().flush();
      server.awaitClose();
    }
    return ExitCode.DONE;
  }
}
