package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;

/** The one object of Python's that a host stands behind. */
interface Service extends AutoCloseable {
  /**
   * Answers one call.
   *
   * @param keys missing if the call had only data
   * @param data little-endian
   */
  void call(JsonNode keys, ByteBuffer data, Reply reply);

  /** Harmless to call twice. */
  @Override
  void close();
}
