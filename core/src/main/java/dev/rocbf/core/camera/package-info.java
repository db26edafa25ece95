/** The dashboard camera, its frames and the weather they are taken in. */
@NullMarked
package dev.rocbf.core.camera;

import org.jspecify.annotations.NullMarked;
