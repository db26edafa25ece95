package dev.rocbf.simulator.scene;

/** Colours one surface as seen through one pixel. */
@SuppressWarnings("EnumOrdinal") // Samples pack ordinals, which never outlive a frame.
final class Shader {
  private static final Material[] MATERIALS = Material.values();
  private static final Paint[] PAINTS = Paint.values();
  private static final Rgb BARK = Rgb.of(58, 50, 44);

  /** What is seen below the horizon where nothing was drawn. */
  private static final int FAR_LAND =
      ((int) (Sample.NEARNESS / 350) & ~Sample.SURFACE) | Sample.surface(Material.GRASS, Sample.UP);

  // Texels a metre. Each is a whole number of tiles in TILE_M, so textures are fixed to the world.
  private static final float GRAIN = 64;
  private static final float STAINS = 8;
  private static final float PATCHES = 1;
  private static final double TILE_M = Noise.SIZE;

  /** Ground of which one pixel covers more than this, and walls farther than this, are plain. */
  private static final float UNTEXTURED_M = 3;

  private static final float UNTEXTURED_WALL_M = 30;

  private final Lighting light;
  private final PlantShadows shadows;

  /** Three floats for each surface without its shadow flag: the colour in sun, and in shade. */
  private final float[] sunlit = new float[3 * Sample.SHADOW];

  private final float[] shaded = new float[3 * Sample.SHADOW];

  /** Three floats for each paint: its colour over that of the asphalt. */
  private final float[] paintGain = new float[3 * PAINTS.length];

  private final float eyeX;
  private final float eyeY;
  private final float eyeZ;
  private final float aheadX;
  private final float aheadY;
  private final float radPerPx;
  private final float wear;
  private final float blotchiness;

  Shader(Look look, Lighting light, PlantShadows shadows, View view) {
    this.light = light;
    this.shadows = shadows;
    eyeX = (float) (view.eye.x() % TILE_M);
    eyeY = (float) (view.eye.y() % TILE_M);
    eyeZ = (float) view.eye.z();
    aheadX = (float) view.right.y();
    aheadY = (float) -view.right.x();
    radPerPx = (float) (1 / view.focalPx);
    wear = (float) look.wear();
    blotchiness = (float) look.blotchiness();
    Rgb foliageLight = light.on(view.forward.plus(view.forward, -1.5).raised(0.85));
    for (int facing = 0; facing < Sample.FACINGS; facing++) {
      Rgb inSun = light.on(Sample.normal(facing));
      for (Material material : MATERIALS) {
        Rgb colour = look.colour(material);
        if (material.isSprite()) {
          colour = facing == Sprite.BARK ? BARK : colour.times(1.3 * facing / Sprite.BRIGHTEST);
        }
        int surface = Sample.surface(material, facing);
        put(sunlit, surface, colour.times(material.isSprite() ? foliageLight : inSun));
        put(shaded, surface, colour.times(light.ambient));
      }
    }
    Rgb road = look.asphalt();
    for (Paint paint : PAINTS) {
      Rgb perAsphalt = Rgb.of(1 / road.red(), 1 / road.green(), 1 / road.blue());
      // Glass beads in the lines throw the headlamps' light back.
      double beads = paint == Paint.GUTTER ? 1 : 1 + 0.4 * light.night;
      put(paintGain, paint.ordinal(), paint.colour().times(perAsphalt).times(beads));
    }
  }

  private static void put(float[] table, int index, Rgb colour) {
    table[3 * index] = colour.red();
    table[3 * index + 1] = colour.green();
    table[3 * index + 2] = colour.blue();
  }

  /**
   * Shades a sample seen along a ray of unit depth, of which the share {@code painted} is covered
   * by a marking.
   */
  void shade(int sample, float rayX, float rayY, float rayZ, float painted, int paint, Shade out) {
    if (sample == 0 && rayZ > 0) {
      sky(rayX, rayY, rayZ, out);
      return;
    }
    int seen = sample == 0 ? FAR_LAND : sample;
    Material material = MATERIALS[Sample.materialOrdinal(seen)];
    float depth = Sample.NEARNESS / ((seen & ~Sample.SURFACE) + Sample.SHADOW);
    int at = 3 * (seen & (Sample.SHADOW - 1));
    out.set(sunlit[at], sunlit[at + 1], sunlit[at + 2]);
    if (!material.isSprite()) {
      float x = rayX * depth;
      float y = rayY * depth;
      if (material.compareTo(Material.KERB) <= 0) {
        illuminate(seen, at, x, y, out);
        // The side of a square as large as the ground under this pixel.
        float footprintM = depth * radPerPx / (float) Math.sqrt(Math.abs(rayZ) + 0.001f);
        if (material == Material.ASPHALT) {
          asphalt(x + eyeX, y + eyeY, footprintM, Math.abs(rayZ), painted, paint, out);
        } else if (footprintM < UNTEXTURED_M && !Sample.isWall(seen)) {
          ground(material, x + eyeX, y + eyeY, footprintM, out);
        }
      } else {
        upright(material, x, y, rayZ * depth, depth, out);
      }
    }
    out.blend(light.horizon, depth / (depth + light.hazeM));
  }

  /** Takes the sun off the ground where it is hidden, and adds the headlamps at night. */
  private void illuminate(int sample, int at, float x, float y, Shade out) {
    float shadow = (sample & Sample.SHADOW) != 0 ? 1 : shadows.at(x, y);
    out.red += (shaded[at] - out.red) * shadow;
    out.green += (shaded[at + 1] - out.green) * shadow;
    out.blue += (shaded[at + 2] - out.blue) * shadow;
    if (light.night > 0) {
      float ahead = x * aheadX + y * aheadY;
      float aside = (y * aheadX - x * aheadY) / (2.5f + 0.6f * Math.abs(ahead));
      float beam = ahead > 0 ? ahead / (ahead + 0.7f) / (1 + ahead * ahead / 400) : 0;
      beam *= light.night / (1 + aside * aside);
      out.red *= 1 + 3.2f * beam;
      out.green *= 1 + 2.7f * beam;
      out.blue *= 1 + 1.5f * beam;
    }
  }

  private void asphalt(
      float x, float y, float footprintM, float dip, float painted, int paint, Shade out) {
    float sharpness = 1 / (1 + footprintM * GRAIN * 0.5f);
    float stains = Noise.BLOTCHES.at(x * STAINS, y * STAINS) / (1 + footprintM * STAINS * 0.2f);
    float patches = Noise.BLOTCHES.at(y * PATCHES, x * PATCHES);
    out.scale(1 + blotchiness * (0.7f * stains + 1.3f * patches));
    out.roughen(0.06f * sharpness, x * GRAIN, y * GRAIN);
    // Schlick's approximation of Fresnel's law, with a lower power for a rough surface.
    float grazing = 1 / (1 + 2.2f * dip);
    grazing *= grazing;
    grazing *= grazing;
    float left = 0;
    if (painted > 0) {
      float grain = sharpness * Noise.GRAIN.nearest(x * GRAIN, y * GRAIN);
      left = painted * share(1 - wear * (1 + 0.3f * stains + 0.7f * grain));
      out.red *= 1 + (paintGain[3 * paint] - 1) * left;
      out.green *= 1 + (paintGain[3 * paint + 1] - 1) * left;
      out.blue *= 1 + (paintGain[3 * paint + 2] - 1) * left;
    }
    if (light.wet > 0) {
      float level = 3 * (1.9f * light.puddles - 1.5f - patches - 0.3f * stains);
      float water = light.puddles == 0 ? 0 : share(level);
      out.scale(1 - 0.26f * light.wet - 0.08f * water);
      // Paint stands proud of the film of water.
      out.gloss = (0.3f * light.wet + 0.4f * water) * (0.1f + 0.9f * grazing) * (1 - 0.6f * left);
    } else {
      out.blend(light.horizon, 0.13f * grazing);
    }
  }

  private void ground(Material material, float x, float y, float footprintM, Shade out) {
    float sharpness = 1 / (1 + footprintM * GRAIN / 4);
    if (material == Material.GRASS) {
      float patches = Noise.BLOTCHES.at(x * 2 * PATCHES, y * 2 * PATCHES);
      patches *= 1 - footprintM / UNTEXTURED_M;
      out.scale(1 + 0.06f * patches);
      out.red *= 1 + 0.07f * patches;
      out.roughen(0.16f * sharpness, x * GRAIN / 2, y * GRAIN / 2);
    } else {
      float stains = Noise.BLOTCHES.at(x * STAINS, y * STAINS);
      out.scale((1 + 0.03f * stains) * (1 - 0.15f * light.wet));
      out.roughen(0.04f * sharpness, x * GRAIN / 2, y * GRAIN / 2);
    }
  }

  /** The position is relative to the camera. */
  private void upright(Material material, float x, float y, float z, float depth, Shade out) {
    if (material == Material.HILL) {
      float u = (x + 0.6f * z) * 0.3f;
      float v = y * 0.3f + z * 0.7f;
      float turf = share(2 * Noise.BLOTCHES.at(x * 0.08f + z * 0.25f, y * 0.08f + z * 0.2f));
      out.scale(1 + (0.11f - 0.08f * turf) * Noise.BLOTCHES.at(u, v));
      out.green *= 1 + 0.12f * turf;
      out.blue *= 1 - 0.3f * turf;
      out.roughen((0.09f - 0.07f * turf) / (1 + depth * radPerPx / 4), u, v);
    } else if (depth < UNTEXTURED_WALL_M) {
      float along = x + eyeX + (y + eyeY) / 2;
      float stains = Noise.BLOTCHES.at(along * STAINS, (z + eyeZ) * STAINS);
      out.scale(1 + 0.04f * stains * (1 - depth / UNTEXTURED_WALL_M));
    }
  }

  private void sky(float rayX, float rayY, float rayZ, Shade out) {
    float perLength = 1 / (float) Math.sqrt(rayX * rayX + rayY * rayY + rayZ * rayZ);
    float rise = rayZ * perLength;
    out.set(light.horizon.red(), light.horizon.green(), light.horizon.blue());
    float height = rise / (rise + 0.08f);
    out.blend(light.zenith, height);
    if (light.cloudCover > 0.1f) {
      float reach = 22 * perLength / (rise + 0.15f);
      float density = Noise.BLOTCHES.at(rayX * reach, rayY * reach);
      float cover = 0.45f * density + 1.7f * light.cloudCover - 0.6f;
      out.blend(light.cloud, height * (cover < 0 ? 0 : cover / (cover + 0.5f)));
    }
    Vec3 sun = light.toSun;
    float offSun = 1 - (float) (rayX * sun.x() + rayY * sun.y() + rayZ * sun.z()) * perLength;
    float glow = light.sunshine * (45 / (1 + 14 * offSun) + 250 / (1 + 1500 * offSun));
    out.red += glow;
    out.green += 0.9f * glow;
    out.blue += 0.7f * glow;
  }

  private static float share(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }
}
