package dev.rocbf.cli;

import picocli.CommandLine.Command;

/** Groups the two training commands. */
@Command(
    name = "train",
    description = "Trains the perception network or the barrier.",
    subcommands = {TrainPerceptionCommand.class, TrainBarrierCommand.class},
    footer = {"", "Example:", "  rocbf train barrier runs/demonstrations --out barrier.json"})
final class TrainCommand {}
