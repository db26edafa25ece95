/** Other road users, and what a radar shows of them. */
@NullMarked
package dev.rocbf.core.traffic;

import org.jspecify.annotations.NullMarked;
