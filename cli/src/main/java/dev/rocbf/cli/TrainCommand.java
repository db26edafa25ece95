package dev.rocbf.cli;

import picocli.CommandLine.Command;

/** Groups the training commands. */
@Command(
    name = "train",
    description = "Trains the perception network, the barrier, its guard or the following barrier.",
    subcommands = {
      TrainPerceptionCommand.class,
      TrainBarrierCommand.class,
      TrainGuardCommand.class,
      TrainFollowingCommand.class
    },
    footer = {"", "Example:", "  rocbf train barrier runs/demonstrations --out barrier.json"})
final class TrainCommand {}
