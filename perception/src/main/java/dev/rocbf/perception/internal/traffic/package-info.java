/** Works out what is in the car's way, from boxes or from a radar. Internal. */
@NullMarked
package dev.rocbf.perception.internal.traffic;

import org.jspecify.annotations.NullMarked;
