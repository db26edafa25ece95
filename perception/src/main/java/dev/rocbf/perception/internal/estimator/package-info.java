/**
 * Estimates the car's place in its lane, and the errors of its own sensors, from frames and sensors
 * that err. It is one extended Kalman filter, whose lane comes from a map or from memory. Not part
 * of the public API.
 */
@NullMarked
package dev.rocbf.perception.internal.estimator;

import org.jspecify.annotations.NullMarked;
