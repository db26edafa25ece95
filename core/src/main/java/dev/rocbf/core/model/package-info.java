/** The state and the bicycle-plus-PID model that the barrier is learned on. */
@NullMarked
package dev.rocbf.core.model;

import org.jspecify.annotations.NullMarked;
