/** The PID controllers, and the nominal steering controllers that the safety filter wraps. */
@NullMarked
package dev.rocbf.core.control;

import org.jspecify.annotations.NullMarked;
