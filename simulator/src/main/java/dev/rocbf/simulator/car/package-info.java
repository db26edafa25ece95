/**
 * The stand-in's car. It is deliberately not the safety filter's model: its tyres slip, its
 * steering lags, and it climbs and pitches.
 */
@NullMarked
package dev.rocbf.simulator.car;

import org.jspecify.annotations.NullMarked;
