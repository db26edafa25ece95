/** Reads ASAM OpenSCENARIO 1.0 to 1.3, and plays its storyboard around the car. Internal. */
@NullMarked
package dev.rocbf.agent.openscenario;

import org.jspecify.annotations.NullMarked;
