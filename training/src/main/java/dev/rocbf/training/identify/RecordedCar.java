package dev.rocbf.training.identify;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.training.identify.RecorderFile.State;
import dev.rocbf.training.identify.RecorderFile.Vehicle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Picks one car's log out of a file of CARLA's recorder. */
final class RecordedCar {
  private static final Set<String> EGO_ROLES = Set.of("hero", "ego", "ego_vehicle");
  private static final int MAX_LISTED = 8;

  private RecordedCar() {}

  /** The states of the vehicle {@code actor}; for 0, of the hero or of the only vehicle. */
  static List<State> read(Path file, long actor, Progress progress) {
    Set<Vehicle> vehicles = new LinkedHashSet<>();
    boolean whole = RecorderFile.read(file, state -> vehicles.add(state.vehicle()));
    if (vehicles.isEmpty()) {
      throw BadInputException.in(
          file,
          "is a CARLA recorder file, but "
              + (whole ? "holds no vehicle" : "is cut short before any vehicle")
              + "; record while a car drives, and then call stop_recorder");
    }
    Vehicle car = choose(file, List.copyOf(vehicles), actor);
    progress.message(
        file
            + ": a CARLA recorder file; reading actor "
            + label(car)
            + (whole ? "" : ", up to where the file is cut short"));
    List<State> states = new ArrayList<>();
    RecorderFile.read(
        file,
        state -> {
          if (state.vehicle().equals(car)) {
            states.add(state);
          }
        });
    return states;
  }

  private static Vehicle choose(Path file, List<Vehicle> vehicles, long actor) {
    List<Vehicle> meant =
        vehicles.stream()
            .filter(
                vehicle ->
                    actor == 0
                        ? vehicles.size() == 1 || EGO_ROLES.contains(vehicle.role())
                        : vehicle.id() == actor)
            .toList();
    if (meant.size() == 1) {
      return meant.get(0);
    }
    List<Vehicle> listed = meant.isEmpty() ? vehicles : meant;
    throw BadInputException.in(
        file,
        "is a CARLA recorder file with "
            + (actor == 0 ? "several vehicles and no single hero" : "no vehicle " + actor)
            + "; give --actor one of "
            + String.join(", ", listed.stream().limit(MAX_LISTED).map(RecordedCar::label).toList())
            + (listed.size() > MAX_LISTED ? " and " + (listed.size() - MAX_LISTED) + " more" : ""));
  }

  private static String label(Vehicle vehicle) {
    String role = vehicle.role().isEmpty() ? "" : ", " + vehicle.role();
    return vehicle.id() + " (" + (vehicle.blueprint() + role).replaceAll("\\p{Cntrl}", "?") + ")";
  }
}
