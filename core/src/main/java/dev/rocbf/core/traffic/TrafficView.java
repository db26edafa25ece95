package dev.rocbf.core.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The traffic on one tick.
 *
 * @param radar null without a radar, or when its scan was lost
 * @param over whether the traffic's script has come to its end
 */
public record TrafficView(List<RoadUser> users, @Nullable RadarScan radar, boolean over) {}
