/** Reading files as people save them, and writing them so that nothing is lost. */
@NullMarked
package dev.rocbf.core.io;

import org.jspecify.annotations.NullMarked;
