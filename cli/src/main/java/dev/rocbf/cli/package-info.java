/**
 * The rocbf command: options, wiring and exit codes. The work itself is done by the other modules.
 */
@NullMarked
package dev.rocbf.cli;

import org.jspecify.annotations.NullMarked;
