/**
 * CARLA's wire formats, for both ends: the msgpack-RPC messages and the binary sensor streams.
 *
 * <p>Everything here is in CARLA's own units (degrees, float32, sometimes centimetres). A message
 * that does not fit its layout raises {@link dev.rocbf.bridge.protocol.ProtocolException}.
 */
@NullMarked
package dev.rocbf.bridge.protocol;

import org.jspecify.annotations.NullMarked;
