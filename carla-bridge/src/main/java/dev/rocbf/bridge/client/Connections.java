package dev.rocbf.bridge.client;

import dev.rocbf.bridge.SimulatorException;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;

/** All the connections to one server, so that they can be closed together from any thread. */
final class Connections implements AutoCloseable {
  private final ServerAddress address;
  private final List<Link> links = new ArrayList<>();
  private boolean closed;

  /** Nothing listens on the port. */
  static final class NoServerException extends SimulatorException {
    private static final long serialVersionUID = 1;

    NoServerException(String message, IOException cause) {
      super(message, cause);
    }
  }

  Connections(ServerAddress address) {
    this.address = address;
  }

  ServerAddress address() {
    return address;
  }

  Link open(int port, String advice) {
    try {
      Link link = newLink();
      link.connect(address.host(), port, Deadline.after(address.timeout()));
      return link;
    } catch (ClosedChannelException e) {
      throw lost("connecting", e);
    } catch (IOException e) {
      String message =
          "cannot connect to "
              + new ServerAddress(address.host(), port)
              + " ("
              + e.getMessage()
              + "); "
              + advice;
      throw e instanceof ConnectException
          ? new NoServerException(message, e)
          : new SimulatorException(message, e);
    }
  }

  /** Returns a failure of this server; {@code problem} continues the sentence. */
  SimulatorException failure(String problem) {
    return new SimulatorException("the server at " + address + " " + problem);
  }

  SimulatorException lost(String activity, IOException cause) {
    if (cause instanceof ClosedChannelException) {
      return new SimulatorException.Stopped("stopped while " + activity, cause);
    }
    return new SimulatorException(
        "lost the server at "
            + address
            + " while "
            + activity
            + " ("
            + cause.getMessage()
            + "); check that it is still running",
        cause);
  }

  @Override
  public synchronized void close() {
    closed = true;
    links.forEach(Link::close);
    links.clear();
  }

  private synchronized Link newLink() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    links.removeIf(link -> !link.isOpen());
    Link link = new Link();
    links.add(link);
    return link;
  }
}
