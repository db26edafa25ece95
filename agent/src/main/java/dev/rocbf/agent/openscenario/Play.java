package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.Traffic;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.traffic.RoadUser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scenario as it runs. Making one reads the whole file, and carries out its {@code Init}. */
final class Play implements Traffic {
  final Cast cast;

  private final List<StoryElement> stories = new ArrayList<>();
  private final Trigger stop;
  private boolean over;

  Play(
      Node root,
      Map<String, String> parameters,
      Catalogs catalogs,
      RoadMap map,
      @Nullable VehicleInfo car) {
    cast = new Cast(root, parameters, catalogs, map, car);
    root.child("RoadNetwork")
        .skip("LogicFile", "SceneGraphFile", "UsedArea")
        .find("TrafficSignals");
    Node storyboard = root.child("Storyboard");
    Actions actions = new Actions(cast);
    Runnable init = actions.init(storyboard.child("Init").child("Actions"));
    Storyboard elements = new Storyboard(cast, actions);
    storyboard.all("Story").forEach(story -> stories.add(elements.story(story)));
    stop = elements.trigger(storyboard.find("StopTrigger"), false);
    elements.requireReferences();
    root.requireAllRead();
    catalogs.requireAllRead();
    init.run();
    if (!cast.ego.present) {
      throw storyboard.child("Init").mistake("no <TeleportAction> places " + cast.ego.name);
    }
  }

  @Override
  public List<RoadUser> users() {
    return cast.entities.values().stream()
        .filter(entity -> entity != cast.ego && entity.present)
        .map(Entity::box)
        .toList();
  }

  @Override
  public void advance(Observation car, double tickS) {
    cast.timeS = car.timeS();
    cast.ego.observe(car, tickS);
    stories.forEach(StoryElement::update);
    over |= stop.fires();
    for (Entity entity : cast.entities.values()) {
      if (entity != cast.ego && entity.present) {
        entity.advance(tickS);
      }
    }
  }

  @Override
  public boolean over() {
    return over;
  }
}
