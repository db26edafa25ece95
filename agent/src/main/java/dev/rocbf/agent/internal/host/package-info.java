/**
 * What hosts the loop for others: the shield, Gymnasium and programs. Not part of the public API,
 * and nor is the Python package's protocol.
 */
@NullMarked
package dev.rocbf.agent.internal.host;

import org.jspecify.annotations.NullMarked;
