/**
 * Charts as SVG, and self-contained HTML pages that hold them. Start at {@link
 * dev.rocbf.core.plot.Plot} or {@link dev.rocbf.core.plot.Page}. All text that is passed in stays
 * text, and numbers are written the same in every locale.
 */
@NullMarked
package dev.rocbf.core.plot;

import org.jspecify.annotations.NullMarked;
