package dev.rocbf.simulator.scene;

import java.util.Arrays;

/** Colours one surface as seen through one pixel. */
@SuppressWarnings("EnumOrdinal") // Samples pack ordinals, which never outlive a frame.
final class Shader {
  private static final Material[] MATERIALS = Material.values();
  private static final Paint[] PAINTS = Paint.values();
  private static final Rgb BARK = Rgb.of(58, 50, 44);

  /** What is seen below the horizon where nothing was drawn. */
  private static final int FAR_LAND =
      ((int) (DepthSample.NEARNESS / 350) & ~DepthSample.SURFACE)
          | DepthSample.surface(Material.GRASS, DepthSample.UP);

  // Texels a metre. Each is a whole number of tiles in TILE_M, so textures are fixed to the world.
  private static final float GRASS_GRAIN = 32;
  private static final float FLAKES = 20;
  private static final float STAINS = 8;
  private static final float PATCHES = 1;
  private static final double TILE_M = Noise.SIZE;

  /** Ground of which one pixel covers more than this, and walls farther than this, are plain. */
  private static final float UNTEXTURED_M = 3;

  private static final float UNTEXTURED_WALL_M = 30;

  private final Lighting light;
  private final PlantShadows shadows;

  /** Three floats for each surface without its shadow flag: the colour in sun, and in shade. */
  private final float[] sunlit = new float[3 * DepthSample.SHADOW];

  private final float[] shaded = new float[3 * DepthSample.SHADOW];

  /** Three floats for each material of the road and each paint: the paint's colour over its own. */
  private final float[] paintGain = new float[3 * Material.GRASS.ordinal() * PAINTS.length];

  private final NightLights lamps;
  private final float eyeX;
  private final float eyeY;
  private final float eyeZ;
  private final float radPerPx;
  private final float sunX;
  private final float sunY;
  private final float sunZ;
  private final float wear;
  private final float flaking;
  private final float grainPerM;
  private final float grainStrength;
  private final float stainStrength;
  private final float blotchStrength;
  private final float sheen;
  private final float glareFocus;
  private final float halo;

  Shader(
      Look look, Rgb ownCar, Lighting light, PlantShadows shadows, NightLights lamps, View view) {
    this.light = light;
    this.shadows = shadows;
    this.lamps = lamps;
    eyeX = (float) (view.eye.x() % TILE_M);
    eyeY = (float) (view.eye.y() % TILE_M);
    eyeZ = (float) view.eye.z();
    radPerPx = (float) (1 / view.focalPx);
    sunX = (float) light.toSun.x();
    sunY = (float) light.toSun.y();
    sunZ = (float) light.toSun.z();
    wear = (float) look.lines().wear();
    flaking = (float) look.lines().flaking();
    grainPerM = look.texture().grainPerM();
    grainStrength = (float) look.texture().grain();
    stainStrength = (float) look.texture().stains();
    blotchStrength = (float) look.texture().blotches();
    sheen = (float) (0.25 * look.texture().sheen());
    glareFocus = 1 / light.storm.glare();
    // A strong glare shows through cloud too.
    halo = 45 * light.sunshine + 55 * (light.storm.glare() - 1);
    Rgb foliageLight = light.on(view.forward.plus(view.forward, -1.5).raised(0.85));
    Rgb[] inSun = new Rgb[DepthSample.FACINGS];
    Arrays.setAll(inSun, facing -> light.on(DepthSample.normal(facing)));
    for (Material material : MATERIALS) {
      Rgb colour = material == Material.OWN_CAR ? ownCar : look.palette().of(material);
      for (int facing = 0; facing < DepthSample.FACINGS; facing++) {
        int surface = DepthSample.surface(material, facing);
        if (material.isSprite()) {
          Rgb texel = facing == Sprite.BARK ? BARK : colour.times(1.3 * facing / Sprite.BRIGHTEST);
          put(sunlit, surface, texel.times(foliageLight));
        } else {
          put(
              sunlit,
              surface,
              material == Material.TAIL_LAMP ? colour : colour.times(inSun[facing]));
          put(shaded, surface, colour.times(light.ambient));
        }
      }
      if (material.isRoad()) {
        // Glass beads in the lines throw the headlamps' light back.
        Rgb gain =
            Rgb.of(1 / colour.red(), 1 / colour.green(), 1 / colour.blue())
                .times(1 + 0.4 * light.night);
        for (Paint paint : PAINTS) {
          int index = material.ordinal() * PAINTS.length + paint.ordinal();
          put(paintGain, index, look.palette().of(paint).times(gain));
        }
      }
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
    Material material = DepthSample.material(seen);
    float depth = DepthSample.NEARNESS / ((seen & ~DepthSample.SURFACE) + DepthSample.SHADOW);
    int at = 3 * (seen & (DepthSample.SHADOW - 1));
    out.set(sunlit[at], sunlit[at + 1], sunlit[at + 2]);
    if (!material.isSprite()) {
      float x = rayX * depth;
      float y = rayY * depth;
      if (material.isGround()) {
        float sun = illuminate(seen, at, x, y, out);
        float dip = Math.abs(rayZ);
        // The side of a square as large as the ground under this pixel.
        float footprintM = depth * radPerPx / (float) Math.sqrt(dip + 0.001f);
        if (DepthSample.isWall(seen)) {
          out.roughen(0.06f, (x + eyeX) * STAINS, (y + eyeY) * STAINS);
        } else if (material == Material.GRASS) {
          grass(x + eyeX, y + eyeY, footprintM, out);
        } else {
          int gain = 3 * (material.ordinal() * PAINTS.length + paint);
          float shine =
              paved(
                  x + eyeX, y + eyeY, footprintM, dip, material.isRoad() ? painted : 0, gain, out);
          // Part of a strong glare comes from the halo, which no shadow hides.
          glare(rayX, rayY, dip, shine * (1 - (1 - sun) * glareFocus), out);
        }
      } else {
        upright(material, x, y, rayZ * depth, depth, out);
      }
    }
    out.blend(light.horizon, (depth + light.veil * light.hazeM) / (depth + light.hazeM));
  }

  /**
   * Takes the sun off the ground where it is hidden, adds the lamps, and returns the sun's share.
   */
  private float illuminate(int sample, int at, float x, float y, Shade out) {
    float shadow = (sample & DepthSample.SHADOW) != 0 ? 1 : shadows.at(x, y);
    out.red += (shaded[at] - out.red) * shadow;
    out.green += (shaded[at + 1] - out.green) * shadow;
    out.blue += (shaded[at + 2] - out.blue) * shadow;
    if (light.night > 0) {
      lamps.shine(x, y, out);
    }
    return 1 - shadow;
  }

  /** Textures, paints and wets a road or a pavement; returns how much of the sun it mirrors. */
  private float paved(
      float x, float y, float footprintM, float dip, float painted, int gain, Shade out) {
    float sharpness = 1 / (1 + footprintM * grainPerM * 0.5f);
    float stains = Noise.BLOTCHES.at(x * STAINS, y * STAINS) / (1 + footprintM * STAINS * 0.2f);
    float patches = Noise.BLOTCHES.at(y * PATCHES, x * PATCHES);
    out.scale(1 + stainStrength * stains + blotchStrength * patches);
    out.roughen(grainStrength * sharpness, x * grainPerM, y * grainPerM);
    // Schlick's approximation of Fresnel's law, with a lower power for a rough surface.
    float grazing = 1 / (1 + 2.2f * dip);
    grazing *= grazing;
    float left = 0;
    if (painted > 0) {
      float flakes = Noise.GRAIN.nearest(x * FLAKES, y * FLAKES) / (1 + footprintM * FLAKES * 0.4f);
      left = painted * share(1 - wear * (1 + flaking * (0.3f * stains + 0.8f * flakes)));
      out.red *= 1 + (paintGain[gain] - 1) * left;
      out.green *= 1 + (paintGain[gain + 1] - 1) * left;
      out.blue *= 1 + (paintGain[gain + 2] - 1) * left;
    }
    if (light.wet == 0) {
      out.blend(light.horizon, 0.13f * grazing * grazing);
      return sheen;
    }
    float level = 4 * (1.9f * light.puddles - 1.5f - patches - 0.45f * stains);
    float water = light.puddles == 0 ? 0 : share(level);
    out.scale(1 - 0.24f * light.wet - 0.15f * water);
    // Paint stands proud of the film of water.
    float film = 0.3f * light.wet * (0.1f + 0.9f * grazing * grazing);
    float puddle = light.mirror * (0.25f + 0.75f * grazing);
    out.gloss = (film + (puddle - film) * water) * (1 - 0.75f * left);
    Storm storm = light.storm;
    if (storm.flooded()) {
      // A sheet is deep enough to cover the paint.
      float unevenness = Noise.BLOTCHES.at(x * storm.sheetsPerM(), y * storm.sheetsPerM());
      out.sheetDepth = storm.sheets() - unevenness - 0.2f * stains;
      out.sheetGloss = storm.sheetGloss() + (1 - storm.sheetGloss()) * grazing;
    }
    return sheen + light.wet * share(0.7f + 0.22f * stains - 0.15f * patches);
  }

  /** The sun in the road: a streak towards it, narrow across and long in depth. */
  private void glare(float rayX, float rayY, float dip, float strength, Shade out) {
    float towards = rayX * sunX + rayY * sunY;
    if (towards > 0 && strength > 0) {
      float perTowards = 1 / towards;
      float aside = (rayX * sunY - rayY * sunX) * perTowards;
      float above = dip * (1 - sunZ * sunZ) * perTowards - sunZ;
      float off = 1 + (14 * aside * aside + 9 * above * above) * glareFocus;
      float glow = strength / (off * off);
      // Water does not put the glare out.
      out.sheetGloss /= 1 + glow * light.glint.green() / 200;
      out.red += glow * light.glint.red();
      out.green += glow * light.glint.green();
      out.blue += glow * light.glint.blue();
    }
  }

  private static void grass(float x, float y, float footprintM, Shade out) {
    if (footprintM < UNTEXTURED_M) {
      float patches = Noise.BLOTCHES.at(x * 2 * PATCHES, y * 2 * PATCHES);
      patches *= 1 - footprintM / UNTEXTURED_M;
      out.scale(1 + 0.06f * patches);
      out.red *= 1 + 0.07f * patches;
      out.roughen(0.16f / (1 + footprintM * GRASS_GRAIN / 2), x * GRASS_GRAIN, y * GRASS_GRAIN);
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
    } else if (material.isOwnCar()) {
      // A curved panel mirrors more of the sky the farther ahead it is seen.
      out.gloss = share(0.55f + 0.45f * z / depth) * 0.6f * light.mirror;
    } else if (depth < UNTEXTURED_WALL_M) {
      float along = x + eyeX + (y + eyeY) / 2;
      float stains = Noise.BLOTCHES.at(along * STAINS, (z + eyeZ) * STAINS);
      out.scale(
          1
              + (material == Material.HEDGE ? 0.25f : 0.05f)
                  * stains
                  * (1 - depth / UNTEXTURED_WALL_M));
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
    float glow = halo / (1 + 14 * offSun) + light.sunshine * 250 / (1 + 1500 * offSun);
    out.red += glow;
    out.green += 0.9f * glow;
    out.blue += 0.7f * glow;
  }

  private static float share(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }
}
