package dev.rocbf.simulator.car;

/** The road under the car. */
@FunctionalInterface
public interface Ground {
  /**
   * Returns the height of the road at a point, on the level nearest {@code nearZM}; NaN where there
   * is none, or none within {@code reachDownM} below.
   */
  double heightAt(double xM, double yM, double nearZM, double reachDownM);
}
