package dev.rocbf.simulator.server;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;

/** Bytes on their way to a client. They are made by the thread that sends them. */
@FunctionalInterface
interface Message {
  /** Sends the message; an exception ends the connection. */
  void writeTo(OutputStream out) throws IOException, InterruptedException;

  static Message of(Supplier<byte[]> bytes) {
    return out -> out.write(bytes.get());
  }
}
