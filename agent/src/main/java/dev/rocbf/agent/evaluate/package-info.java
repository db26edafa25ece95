/**
 * Many episodes of one scenario: their scores, the violation rate and the worst of them in full.
 */
@NullMarked
package dev.rocbf.agent.evaluate;

import org.jspecify.annotations.NullMarked;
