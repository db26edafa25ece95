/** What driving, collecting and training must agree on. Not part of the public API. */
@NullMarked
package dev.rocbf.perception.internal;

import org.jspecify.annotations.NullMarked;
