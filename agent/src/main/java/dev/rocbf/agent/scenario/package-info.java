/** Scenario files: what to drive, with which agent, and what to expect of it. */
@NullMarked
package dev.rocbf.agent.scenario;

import org.jspecify.annotations.NullMarked;
