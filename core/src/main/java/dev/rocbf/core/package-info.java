/** What every module shares: the error for bad input, and progress reporting. */
@NullMarked
package dev.rocbf.core;

import org.jspecify.annotations.NullMarked;
