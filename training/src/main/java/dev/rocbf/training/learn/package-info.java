/** The whole way from demonstrations to proved models, as steps that resume. */
@NullMarked
package dev.rocbf.training.learn;

import org.jspecify.annotations.NullMarked;
