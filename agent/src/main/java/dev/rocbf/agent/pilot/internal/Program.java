package dev.rocbf.agent.pilot.internal;

/** A maker of controllers or filters that runs a shell command, which a run then records. */
public interface Program {
  String command();
}
