/**
 * System identification: the speed model, the steering's gain and lag, and the bounds dF and dG,
 * from recorded driving. Start at {@link dev.rocbf.training.identify.Identifier}.
 */
@NullMarked
package dev.rocbf.training.identify;

import org.jspecify.annotations.NullMarked;
