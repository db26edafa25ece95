package dev.rocbf.agent.pilot;

import dev.rocbf.agent.scenario.Script;

/** Another controller's steering, with the pedals of a script. */
record ThrottleController(Controller steering, Script pedal) implements Controller {
  @Override
  public Command command(Estimate estimate) {
    Command command = steering.command(estimate);
    double level = pedal.at(estimate.sensed().timeS(), estimate.state());
    return new Command(
        command.steerTan(),
        command.speedMps(),
        new Command.Pedals(Math.max(0, level), Math.max(0, -level)),
        command.limit());
  }
}
