package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.internal.PictureEffects;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The making of one frame: draws what the camera sees on a canvas, and resolves it. */
final class FrameRenderer {
  /** Nothing is drawn beyond this, for a lens of the usual focal length or longer. */
  private static final double LONGEST_RANGE_M = 240;

  private static final double USUAL_FOCAL_PX = 400;

  /** However small the picture, detail reaches this share of its usual distance. */
  private static final double LEAST_ZOOM = 0.6;

  /** Things behind the camera and this near may still throw a shadow into the picture. */
  private static final double SHADOW_REACH_M = 20;

  private final View view;
  private final double zoom;
  private final double rangeM;
  private final Lighting light;
  private final Stretch.Surroundings world;
  private final Canvas canvas;
  private final ScanConverter spans;
  private final PlantShadows plantShadows;
  private final double[] corners = new double[Mesh.STRIDE];

  FrameRenderer(View view, Lighting light, Stretch.Surroundings world, Canvas canvas) {
    this.view = view;
    // A long lens brings far things close, so they need the detail of near ones.
    zoom = Math.max(LEAST_ZOOM, view.focalPx / USUAL_FOCAL_PX);
    rangeM = LONGEST_RANGE_M * Math.min(1, zoom);
    this.light = light;
    this.world = world;
    this.canvas = canvas;
    spans = new ScanConverter(view);
    plantShadows = new PlantShadows(view, light.cast);
  }

  /** The picture as blue, green, red and alpha, top row first. */
  byte[] take(List<Stretch> stretches, Skyline skyline, Traffic traffic, PictureEffects effects) {
    canvas.clear();
    List<Mesh> meshes = roadsInView(stretches);
    meshes.add(vehicles(traffic, effects));
    meshes.forEach(this::drawSolids);
    drawLand();
    skyline.draw(view, spans, canvas, corners);
    meshes.forEach(mesh -> drawOverlays(mesh.overlays));
    List<Vec3> lamps = new ArrayList<>();
    for (Mesh mesh : meshes) {
      drawMarkings(mesh.markings);
      if (light.sunshine > 0) {
        drawShadows(mesh.casters);
      }
      lamps.addAll(mesh.lamps);
    }
    NightLights nightLights = new NightLights(view, light, effects.headlamps(), lamps);
    Shader shader =
        new Shader(world.look(), ownPaint(effects), light, plantShadows, nightLights, view);
    new CanvasResolver(canvas, view, shader, light).resolve();
    new LensFaults(canvas, view, light, effects).apply();
    ByteBuffer bgra = ByteBuffer.allocate(4 * canvas.pixels.length).order(ByteOrder.LITTLE_ENDIAN);
    bgra.asIntBuffer().put(canvas.pixels);
    return bgra.array();
  }

  private Mesh vehicles(Traffic traffic, PictureEffects effects) {
    Mesh mesh = new Mesh();
    traffic.addTo(mesh, view, effects);
    if (effects.body() != null) {
      Coachwork own = new Coachwork(effects.body(), mesh);
      own.shell(Coachwork.HATCHBACK, Material.OWN_CAR, Material.OWN_GLASS, view.eye);
      own.shadow();
    }
    return mesh;
  }

  /** Half of all cars are some grey, and so easily taken for the road. */
  private static Rgb ownPaint(PictureEffects effects) {
    SplittableRandom random = Noise.random(effects.seed(), 24);
    return random.nextBoolean()
        ? Palette.anyColour(random)
        : Palette.tinted(random.nextDouble(15, 230), 0.06, random);
  }

  private List<Mesh> roadsInView(List<Stretch> stretches) {
    List<Mesh> meshes = new ArrayList<>();
    for (Stretch stretch : stretches) {
      double distanceM = stretch.centre.planDistance(view.eye) - stretch.roadRadiusM;
      if (distanceM < SHADOW_REACH_M
          || (distanceM < rangeM && view.sees(stretch.centre, stretch.radiusM))) {
        meshes.add(stretch.mesh(Stretch.Detail.at(distanceM / zoom), world));
      }
    }
    return meshes;
  }

  private void drawLand() {
    int reach = (int) Math.ceil(rangeM / Terrain.TILE_M);
    int eyeX = Terrain.tileIndex(view.eye.x());
    int eyeY = Terrain.tileIndex(view.eye.y());
    for (int y = eyeY - reach; y <= eyeY + reach; y++) {
      for (int x = eyeX - reach; x <= eyeX + reach; x++) {
        Vec3 middle = new Vec3((x + 0.5) * Terrain.TILE_M, (y + 0.5) * Terrain.TILE_M, 0);
        double distanceM = middle.planDistance(view.eye) - Terrain.TILE_M * 0.71;
        if (distanceM < rangeM) {
          drawTile(world.terrain().tile(x, y), distanceM);
        }
      }
    }
  }

  private void drawTile(Terrain.Tile tile, double distanceM) {
    if (light.sunshine > 0 && distanceM < PlantShadows.REACH_M + SHADOW_REACH_M) {
      tile.plants().forEach(plantShadows::add);
    }
    if (view.sees(tile.centre(), tile.radiusM())) {
      drawSolids(tile.ground());
      for (Plant plant : tile.plants()) {
        double plantM = plant.foot().planDistance(view.eye);
        if (plantM < rangeM && plant.heightM() * view.focalPx > 1.5 * plantM) {
          plant.draw(view, spans, canvas, corners);
        }
      }
    }
  }

  private void drawSolids(Mesh mesh) {
    Mesh.Quads quads = mesh.solids;
    for (int quad = 0; quad < quads.count; quad++) {
      int front = quads.tags[2 * quad];
      int back = quads.tags[2 * quad + 1];
      boolean hidden =
          (front == Mesh.UNSEEN || back == Mesh.UNSEEN)
              && facesTheEye(quads.corners, quad * Mesh.STRIDE) == (front == Mesh.UNSEEN);
      if (!hidden && spans.scan(quads.corners, quad * Mesh.STRIDE)) {
        canvas.fill(spans, spans.front ? front : back);
      }
    }
  }

  /** Whether the front of an upright wall is towards the camera. */
  private boolean facesTheEye(double[] wall, int at) {
    double alongX = wall[at + 3] - wall[at];
    double alongY = wall[at + 4] - wall[at + 1];
    return alongY * (view.eye.x() - wall[at]) > alongX * (view.eye.y() - wall[at + 1]);
  }

  private void drawOverlays(Mesh.Quads quads) {
    for (int quad = 0; quad < quads.count; quad++) {
      if (spans.scan(quads.corners, quad * Mesh.STRIDE)) {
        canvas.resurface(spans, quads.tags[2 * quad]);
      }
    }
  }

  private void drawMarkings(Mesh.Quads quads) {
    for (int quad = 0; quad < quads.count; quad++) {
      if (spans.scan(quads.corners, quad * Mesh.STRIDE)) {
        canvas.paint(spans, quads.tags[2 * quad]);
      }
    }
  }

  /** Lays each face on the ground, along the sun's rays. */
  private void drawShadows(Mesh.Quads quads) {
    for (int quad = 0; quad < quads.count; quad++) {
      int at = quad * Mesh.STRIDE;
      for (int corner = 0; corner < 4; corner++) {
        double groundM = quads.tags[2 * quad + (corner == 0 || corner == 3 ? 0 : 1)] / 1000.0;
        double heightM = quads.corners[at + 3 * corner + 2] - groundM;
        corners[3 * corner] = quads.corners[at + 3 * corner] + heightM * light.cast.x();
        corners[3 * corner + 1] = quads.corners[at + 3 * corner + 1] + heightM * light.cast.y();
        corners[3 * corner + 2] = groundM;
      }
      if (spans.scan(corners, 0)) {
        canvas.darken(spans);
      }
    }
  }
}
