package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.Mover;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Spelling;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.traffic.RoadUser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The entities of a running scenario, and all else that its actions and conditions share. */
final class Cast {
  private static final Pattern EGO_NAME = Pattern.compile("(?i)ego|hero|ego_?vehicle|host");

  final Map<String, Entity> entities = new LinkedHashMap<>();
  final Entity ego;
  final RoadMap map;
  final Catalogs catalogs;
  final int minorVersion;

  /** The global parameters and the variables, which actions may change and conditions read. */
  final Map<String, String> values;

  final Set<String> warnings = new LinkedHashSet<>();
  final List<KeyPoint> egoPlaces = new ArrayList<>();

  /** The first speed above 0 that the file gives the ego. */
  double egoTargetMps;

  double timeS;

  Cast(
      Node root,
      Map<String, String> parameters,
      Catalogs catalogs,
      RoadMap map,
      @Nullable VehicleInfo car) {
    this.map = map;
    this.catalogs = catalogs;
    Node header = root.child("FileHeader");
    header.skipAll();
    minorVersion = header.whole("revMinor");
    values = new HashMap<>(parameters);
    root.find("VariableDeclarations")
        .ifPresent(
            all ->
                all.all("VariableDeclaration")
                    .forEach(
                        variable -> values.put(variable.text("name"), variable.text("value", ""))));
    root.find("MonitorDeclarations");
    Node all = root.child("Entities");
    List<Node> objects = all.all("ScenarioObject");
    Map<Node, Node> bodies = new LinkedHashMap<>();
    objects.forEach(
        object -> bodies.put(object, catalogs.resolve(object.skip("ObjectController").chosen())));
    Node driven =
        objects.stream()
            .max(
                Comparator.comparingInt(
                    object -> egoLikeness(object, Objects.requireNonNull(bodies.get(object)))))
            .orElseThrow(() -> all.mistake("has no <ScenarioObject>"));
    bodies.forEach(
        (object, body) -> {
          if (object != driven) {
            object
                .find("ObjectController")
                .ifPresent(
                    controller ->
                        warnings.add(
                            controller.remark(
                                "is not run; "
                                    + object.text("name")
                                    + " follows its actions alone")));
          }
          if (entities.put(
                  object.text("name"),
                  entityOf(object.text("name"), body, object == driven ? car : null))
              != null) {
            throw object.mistake("a second entity is named " + object.text("name"));
          }
        });
    ego = named(driven, "name");
  }

  /** The first of the likeliest is the ego. */
  private static int egoLikeness(Node object, Node body) {
    boolean marked =
        body.find("Properties").stream()
            .flatMap(all -> all.all("Property").stream())
            .anyMatch(property -> property.text("value", "").equals("ego_vehicle"));
    return EGO_NAME.matcher(object.text("name")).matches()
        ? 4
        : marked
            ? 3
            : !body.name().equals("Vehicle")
                ? 0
                : object.find("ObjectController").isPresent() ? 2 : 1;
  }

  private Entity entityOf(String name, Node body, @Nullable VehicleInfo car) {
    RoadUser.Kind kind = kindOf(body);
    Node box =
        body.skip("Properties", "Performance", "Axles", "TrailerHitch", "TrailerCoupler")
            .child("BoundingBox");
    Node centre = box.child("Center");
    Node sides = box.child("Dimensions");
    RoadUser.Size size =
        new RoadUser.Size(sides.number("length"), sides.number("width"), sides.number("height"));
    if (!DoubleStream.of(size.lengthM(), size.widthM(), size.heightM())
        .allMatch(sideM -> sideM > 0 && sideM <= 100)) {
      throw sides.mistake("each side must be above 0 and at most 100 m");
    }
    return new Entity(
        name,
        map,
        car == null
            ? new Mover(name, kind, size, new Pose(centre.number("x"), -centre.number("y"), 0))
            : new Mover(
                name,
                kind,
                new RoadUser.Size(car.lengthM(), car.widthM(), car.heightM()),
                new Pose(car.noseM() - car.lengthM() / 2, 0, 0)));
  }

  private static RoadUser.Kind kindOf(Node body) {
    return switch (body.name()) {
      case "Pedestrian" -> RoadUser.Kind.PEDESTRIAN;
      case "MiscObject" -> RoadUser.Kind.OBSTACLE;
      case "Vehicle" ->
          switch (body.text("vehicleCategory", "car")) {
            case "car" -> RoadUser.Kind.CAR;
            case "van" -> RoadUser.Kind.VAN;
            case "bus", "tram", "train" -> RoadUser.Kind.BUS;
            case "motorbike" -> RoadUser.Kind.MOTORBIKE;
            case "bicycle" -> RoadUser.Kind.BICYCLE;
            default -> RoadUser.Kind.TRUCK;
          };
      default -> throw body.unsupported();
    };
  }

  /** The entity that an attribute names. */
  Entity named(Node node, String attribute) {
    String name = node.text(attribute);
    Entity entity = entities.get(name);
    if (entity == null) {
      throw node.mistake(
          "no entity is named " + name + "; " + Spelling.hint(name, entities.keySet()));
    }
    return entity;
  }

  /** The name of the parameter or variable that an attribute refers to. */
  String valueNamed(Node node, String attribute) {
    String name = node.reference(attribute);
    if (!values.containsKey(name)) {
      throw node.mistake("no global parameter or variable is named " + name);
    }
    return name;
  }
}
