/** The safety filter around a controller of your own, with the core module alone. */
@NullMarked
package dev.rocbf.examples.filter;

import org.jspecify.annotations.NullMarked;
