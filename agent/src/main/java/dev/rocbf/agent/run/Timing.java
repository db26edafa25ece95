package dev.rocbf.agent.run;

/**
 * How a drive in real time kept its pace.
 *
 * @param missedDeadlines ticks that began before the agent's command was ready
 * @param lateFrames pictures that came too late to be used
 * @param longestDecisionS from an observation to its command, the first apart
 */
public record Timing(long missedDeadlines, long lateFrames, double longestDecisionS) {}
