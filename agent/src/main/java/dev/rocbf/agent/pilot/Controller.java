package dev.rocbf.agent.pilot;

/** Says what the car should do, before any filter. One instance drives one episode. */
@FunctionalInterface
public interface Controller {
  /** Takes one step. */
  Command command(Estimate estimate);
}
