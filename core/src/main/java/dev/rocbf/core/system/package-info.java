/**
 * Any control-affine system, with a barrier for it and that barrier's filter. Describe one as a
 * {@link dev.rocbf.core.system.ControlSystem}, and run a {@link
 * dev.rocbf.core.system.SystemFilter}.
 */
@NullMarked
package dev.rocbf.core.system;

import org.jspecify.annotations.NullMarked;
