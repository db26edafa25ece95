/** The run folder: writing it while driving, and reading it back. */
@NullMarked
package dev.rocbf.agent.run;

import org.jspecify.annotations.NullMarked;
