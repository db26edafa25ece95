package dev.rocbf.simulator.scene;

/** Colours one surface as seen through one pixel. The result is left in the three colour fields. */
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

  float red;
  float green;
  float blue;

  /** How much of the scene above the last surface mirrors, from 0 to 1. */
  float gloss;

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
      put(paintGain, paint.ordinal(), paint.colour().times(perAsphalt));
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
  void shade(int sample, float rayX, float rayY, float rayZ, float painted, int paint) {
    gloss = 0;
    Material material = MATERIALS[Sample.materialOrdinal(sample)];
    if (material == Material.SKY) {
      if (rayZ > 0) {
        sky(rayX, rayY, rayZ);
      } else {
        shade(FAR_LAND, rayX, rayY, rayZ, 0, 0);
      }
      return;
    }
    float depth = Sample.NEARNESS / ((sample & ~Sample.SURFACE) + Sample.SHADOW);
    int at = 3 * (sample & (Sample.SHADOW - 1));
    red = sunlit[at];
    green = sunlit[at + 1];
    blue = sunlit[at + 2];
    if (!material.isSprite()) {
      float x = rayX * depth;
      float y = rayY * depth;
      if (material.compareTo(Material.KERB) <= 0) {
        illuminate(sample, at, x, y);
        // The side of a square as large as the ground under this pixel.
        float footprintM = depth * radPerPx / (float) Math.sqrt(Math.abs(rayZ) + 0.001f);
        if (material == Material.ASPHALT) {
          asphalt(x + eyeX, y + eyeY, footprintM, Math.abs(rayZ), painted, paint);
        } else {
          ground(material, x + eyeX, y + eyeY, footprintM);
        }
      } else {
        upright(material, x, y, rayZ * depth, depth);
      }
    }
    float haze = depth / (depth + light.hazeM);
    blend(light.horizon, haze);
  }

  /** Takes the sun off the ground where it is hidden, and adds the headlamps at night. */
  private void illuminate(int sample, int at, float x, float y) {
    float shadow = (sample & Sample.SHADOW) != 0 ? 1 : shadows.at(x, y);
    red += (shaded[at] - red) * shadow;
    green += (shaded[at + 1] - green) * shadow;
    blue += (shaded[at + 2] - blue) * shadow;
    if (light.night > 0) {
      float ahead = x * aheadX + y * aheadY;
      float aside = (y * aheadX - x * aheadY) / (2.5f + 0.6f * Math.abs(ahead));
      float beam = ahead > 0 ? ahead / (ahead + 0.7f) / (1 + ahead * ahead / 400) : 0;
      beam *= light.night / (1 + aside * aside);
      red *= 1 + 3.2f * beam;
      green *= 1 + 2.7f * beam;
      blue *= 1 + 1.5f * beam;
    }
  }

  private void asphalt(float x, float y, float footprintM, float dip, float painted, int paint) {
    float grain = Noise.GRAIN.nearest(x * GRAIN, y * GRAIN) / (1 + footprintM * GRAIN * 0.5f);
    float stains = Noise.BLOTCHES.at(x * STAINS, y * STAINS) / (1 + footprintM * STAINS * 0.2f);
    float patches = Noise.BLOTCHES.at(y * PATCHES, x * PATCHES);
    scale(1 + 0.06f * grain + blotchiness * (0.7f * stains + 1.3f * patches));
    if (painted > 0) {
      float left = painted * Math.min(1, 1 - wear * (1 + 0.3f * stains + 0.7f * grain));
      red *= 1 + (paintGain[3 * paint] - 1) * left;
      green *= 1 + (paintGain[3 * paint + 1] - 1) * left;
      blue *= 1 + (paintGain[3 * paint + 2] - 1) * left;
    }
    // Schlick's approximation of Fresnel's law, with a lower power for a rough surface.
    float grazing = 1 / (1 + 2.2f * dip);
    grazing *= grazing;
    grazing *= grazing;
    if (light.wet > 0) {
      float level = 3 * (1.9f * light.puddles - 1.5f - patches - 0.3f * stains);
      float water = level < 0 || light.puddles == 0 ? 0 : level > 1 ? 1 : level;
      scale(1 - 0.26f * light.wet - 0.08f * water);
      gloss = (light.wet * (0.3f + 0.04f * grain) + 0.4f * water) * (0.1f + 0.9f * grazing);
    } else {
      blend(light.horizon, 0.13f * grazing);
    }
  }

  private void ground(Material material, float x, float y, float footprintM) {
    float grain = Noise.GRAIN.nearest(x * GRAIN / 2, y * GRAIN / 2) / (1 + footprintM * GRAIN / 4);
    if (material == Material.GRASS) {
      float patches = Noise.BLOTCHES.at(x * 2 * PATCHES, y * 2 * PATCHES) / (1 + footprintM / 4);
      scale(1 + 0.16f * grain + 0.06f * patches);
      red *= 1 + 0.07f * patches;
    } else {
      float stains = Noise.BLOTCHES.at(x * STAINS, y * STAINS);
      float slab = Noise.GRAIN.nearest(x, y) / (1 + footprintM);
      scale((1 + 0.04f * grain + 0.02f * stains + 0.025f * slab) * (1 - 0.15f * light.wet));
    }
  }

  /** The position is relative to the camera. */
  private void upright(Material material, float x, float y, float z, float depth) {
    if (material == Material.HILL) {
      float crags = Noise.BLOTCHES.at((x + 0.6f * z) * 0.4f, y * 0.4f + z * 0.9f);
      float turf = Noise.BLOTCHES.at(x * 0.08f + z * 0.25f, y * 0.08f + z * 0.2f);
      scale(turf > 0.3f ? 1 + 0.04f * crags : 1 + 0.13f * crags);
      green *= turf > 0.3f ? 1.12f : 1;
      blue *= turf > 0.3f ? 0.7f : 1;
      return;
    }
    float along = x + eyeX + (y + eyeY) / 2;
    float stains = Noise.BLOTCHES.at(along * STAINS, (z + eyeZ) * STAINS);
    scale(1 + 0.04f * stains / (1 + depth * radPerPx * STAINS));
  }

  private void sky(float rayX, float rayY, float rayZ) {
    float perLength = 1 / (float) Math.sqrt(rayX * rayX + rayY * rayY + rayZ * rayZ);
    float rise = rayZ * perLength;
    red = light.horizon.red();
    green = light.horizon.green();
    blue = light.horizon.blue();
    float height = rise / (rise + 0.08f);
    blend(light.zenith, height);
    if (light.cloudCover > 0.1f) {
      float reach = 22 * perLength / (rise + 0.15f);
      float density = Noise.BLOTCHES.at(rayX * reach, rayY * reach);
      float cover = 0.45f * density + 1.7f * light.cloudCover - 0.6f;
      blend(light.cloud, height * (cover < 0 ? 0 : cover / (cover + 0.5f)));
    }
    Vec3 sun = light.toSun;
    float offSun = 1 - (float) (rayX * sun.x() + rayY * sun.y() + rayZ * sun.z()) * perLength;
    float glow = light.sunshine * (45 / (1 + 14 * offSun) + 250 / (1 + 1500 * offSun));
    red += glow;
    green += 0.9f * glow;
    blue += 0.7f * glow;
  }

  private void scale(float factor) {
    red *= factor;
    green *= factor;
    blue *= factor;
  }

  private void blend(Rgb other, float share) {
    red += (other.red() - red) * share;
    green += (other.green() - green) * share;
    blue += (other.blue() - blue) * share;
  }
}
