/** The Java half of the Python package. Not part of the public API, and nor is its protocol. */
@NullMarked
package dev.rocbf.cli.internal;

import org.jspecify.annotations.NullMarked;
