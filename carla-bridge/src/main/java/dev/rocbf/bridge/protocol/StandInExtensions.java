package dev.rocbf.bridge.protocol;

/**
 * What the stand-in offers beyond CARLA. It does so through its blueprint library, so any client
 * can use it with ordinary calls, and a real server is never sent any of it.
 */
public final class StandInExtensions {
  /**
   * A blueprint. Attaching it to a car begins an episode: on the next frame the car is on the road
   * at the position and velocity it was given, and its past is forgotten.
   */
  public static final String EPISODE_MARKER = "util.rocbf.episode";

  /** The marker's attribute from which the episode's variation of the car is drawn. */
  public static final String SEED = "seed";

  /** A vehicle's attribute: a scenario's {@code stand_in} block as JSON. */
  public static final String OPTIONS = "stand_in_options";

  /** A blueprint: a box that has no physics, and keeps the velocity that it is given. */
  public static final String BOX = "util.rocbf.box";

  /** The box's attribute: its length, width and height in metres, with commas between. */
  public static final String SIZE = "size";

  private StandInExtensions() {}
}
