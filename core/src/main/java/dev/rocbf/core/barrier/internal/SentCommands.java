package dev.rocbf.core.barrier.internal;
import dev.rocbf.core.barrier.Guard;

/** The latest commands of the mean car, times its gain, and where they have taken its wheels under each delay. */
public final class SentCommands {
final double[] commandsTan = new double[Guard.MOST_DELAY_TICKS + 1];
final double[] wheelsTan = new double[commandsTan.length];
private final double gain;
private final double follow;

public SentCommands(Guard guard, SpeedCell any) { gain = guard.car().steeringGain(); follow = any.ticks[0][0][SpeedCell.STEERING][SpeedCell.ROWS]; }

public void send(double steerTan) {
System.arraycopy(commandsTan, 0, commandsTan, 1, commandsTan.length - 1);
commandsTan[0] = gain * steerTan;
for (int delay = 0; delay < wheelsTan.length; delay++) { wheelsTan[delay] += follow * (commandsTan[delay] - wheelsTan[delay]); }
}
}
