/** Scenarios and recorded runs as test cases, with results that a CI server reads. */
@NullMarked
package dev.rocbf.agent.suite;

import org.jspecify.annotations.NullMarked;
