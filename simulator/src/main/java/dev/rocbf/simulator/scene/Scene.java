package dev.rocbf.simulator.scene;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.internal.PictureEffects;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A map made visible. The roads, markings and kerbs are the map's own; their shades and all that
 * stands beside them are invented from a hash of its roads. Safe to share between threads.
 */
public final class Scene {
  private final Stretch.Surroundings world;
  private final List<Stretch> stretches;
  private final Skyline skyline;
  private final Traffic traffic;

  /** Canvases not in use: clearing one that is still in the cache beats allocating another. */
  private final Queue<Canvas> spareCanvases = new ConcurrentLinkedQueue<>();

  Scene(RoadMap map, Look look) {
    List<Ribbon> ribbons = Survey.of(map, look);
    LaneCover driven = new LaneCover(ribbons, Ribbon.Use.DRIVING::equals);
    LaneCover built = new LaneCover(ribbons, use -> use != Ribbon.Use.VERGE);
    world = new Stretch.Surroundings(look, driven, built, new Terrain(look, ribbons, built));
    stretches = ribbons.stream().flatMap(ribbon -> Stretch.along(ribbon).stream()).toList();
    skyline = new Skyline(look);
    traffic = new Traffic(map);
  }

  /** Of the roads and not of the text, so that a map saved by another tool looks the same. */
  private static long seedOf(RoadMap map) {
    return map.roads().stream()
        .mapToLong(
            road -> Noise.random(road.id().hashCode(), Math.round(road.lengthM() * 100)).nextLong())
        .sum();
  }

  /** Surveys a map. Its parts are built when a frame first shows them, so keep the scene. */
  public static Scene of(RoadMap map) {
    return new Scene(map, Look.of(seedOf(map)));
  }

  /**
   * The other vehicles that a picture from a pose is drawn with, in view or not. The types are
   * internal to the simulator and may change.
   */
  public static List<PictureEffects.Body> vehicles(
      RoadMap map, CameraPose pose, PictureEffects effects) {
    return new Traffic(map).bodies(new View(1, 1, 1, pose), effects);
  }

  /**
   * Takes a picture. The same arguments always give the same pixels.
   *
   * @param lens gives the size and the field of view; its mount is ignored
   * @param pose the camera's own place in the world
   */
  public Frame render(CameraSpec lens, CameraPose pose, Weather weather) {
    return render(lens, pose, weather, PictureEffects.NONE);
  }

  /** Takes a picture with effects, whose type is internal to the simulator and may change. */
  public Frame render(CameraSpec lens, CameraPose pose, Weather weather, PictureEffects effects) {
    Canvas canvas = spareCanvases.poll();
    if (canvas == null || canvas.width != lens.widthPx() || canvas.height != lens.heightPx()) {
      canvas = new Canvas(lens.widthPx(), lens.heightPx());
    }
    Frame frame = render(canvas, lens.fovDeg(), pose, weather, effects);
    spareCanvases.add(canvas);
    return frame;
  }

  /** Takes a picture on a canvas, which keeps the surface that each sample showed. */
  Frame render(
      Canvas canvas, double fovDeg, CameraPose pose, Weather weather, PictureEffects effects) {
    View view = new View(canvas.width, canvas.height, Math.toRadians(fovDeg), pose);
    FrameRenderer renderer = new FrameRenderer(view, new Lighting(weather, effects), world, canvas);
    return Frame.of(view.width, view.height, renderer.take(stretches, skyline, traffic, effects));
  }
}
