/** The experiments of Lindemann et al., section 6: the filter alone against the expert. */
@NullMarked
package dev.rocbf.agent.experiment;

import org.jspecify.annotations.NullMarked;
