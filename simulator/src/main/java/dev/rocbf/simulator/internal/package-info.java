/** Types that the simulator's packages share with each other. They may change in any release. */
@NullMarked
package dev.rocbf.simulator.internal;

import org.jspecify.annotations.NullMarked;
