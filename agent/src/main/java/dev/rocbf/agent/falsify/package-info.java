/** Searches a scenario for an episode that breaks one of its expectations. */
@NullMarked
package dev.rocbf.agent.falsify;

import org.jspecify.annotations.NullMarked;
