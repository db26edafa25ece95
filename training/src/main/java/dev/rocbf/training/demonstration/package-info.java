/** Tables of recorded driving, from our runs or in the column names of Lindemann et al. */
@NullMarked
package dev.rocbf.training.demonstration;

import org.jspecify.annotations.NullMarked;
