/** What a loop outside this module needs of an episode. Not part of the public API. */
@NullMarked
package dev.rocbf.agent.episode.internal;

import org.jspecify.annotations.NullMarked;
