package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers the calls of one Python object. The first call says what that is. */
public final class Host {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Comes first, so that the caller can skip what a JVM option or a wrapper printed before. */
  private static final String GREETING = "\0rocbf\0";

  private static final long LAST_CALL_S = 2;

  private final Function<@Nullable String, Fleet> fleets;
  private final Path bundledModels;
  private final Warnings warnings = new Warnings();
  private final Lock calling = new ReentrantLock();
  private @Nullable Service service;

  /** {@code fleets} makes a fleet of the server at an address, or for null of a new stand-in. */
  public Host(Function<@Nullable String, Fleet> fleets, Path bundledModels) {
    this.fleets = fleets;
    this.bundledModels = bundledModels;
  }

  /** Answers until {@code calls} ends. What was opened is closed then, or when the JVM exits. */
  public void serve(InputStream calls, OutputStream replies) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    replies.write(GREETING.getBytes(StandardCharsets.US_ASCII));
    InputStream in = new BufferedInputStream(calls);
    while (true) {
      byte[] header = in.readNBytes(Reply.HEADER_BYTES);
      if (header.length < Reply.HEADER_BYTES) {
        break;
      }
      ByteBuffer sizes = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
      byte[] text = in.readNBytes(sizes.getInt());
      ByteBuffer data = ByteBuffer.wrap(in.readNBytes(sizes.getInt()));
      JsonNode keys = text.length == 0 ? MissingNode.getInstance() : JSON.readTree(text);
      Reply reply = answer(keys, data.order(ByteOrder.LITTLE_ENDIAN));
      for (String warning; (warning = warnings.untold.poll()) != null; ) {
        reply.keys().withArray("warnings").add(warning);
      }
      reply.writeTo(replies);
    }
    close();
  }

  private Reply answer(JsonNode keys, ByteBuffer data) {
    calling.lock();
    try {
      Reply reply = new Reply();
      if (service == null) {
        service = open(keys);
      }
      service.call(keys, data, reply);
      return reply;
    } catch (BadInputException e) {
      return failure("input", String.valueOf(e.getMessage()));
    } catch (SimulatorException e) {
      return failure("simulator", String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      return failure("internal", "internal error: " + trace);
    } finally {
      calling.unlock();
    }
  }

  private Service open(JsonNode keys) {
    Path models = keys.hasNonNull("models") ? Path.of(keys.get("models").asText()) : bundledModels;
    return switch (keys.path("service").asText()) {
      case "shield" -> new Shield(keys, models, bundledModels, warnings);
      case "filter" -> new Filters(keys);
      default -> new Environments(keys, models, fleets, warnings);
    };
  }

  private static Reply failure(String kind, String message) {
    Reply reply = new Reply();
    reply.keys().put("error", kind).put("message", message);
    return reply;
  }

  private void close() {
    try {
      if (calling.tryLock(LAST_CALL_S, TimeUnit.SECONDS)) {
        try {
          if (service != null) {
            service.close();
          }
        } finally {
          calling.unlock();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Keeps each message once, for the next reply. */
  private static final class Warnings implements Progress {
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Queue<String> untold = new ConcurrentLinkedQueue<>();

    @Override
    public Task start(String label, long total) {
      return Progress.NONE.start(label, total);
    }

    @Override
    public void message(String text) {
      if (seen.add(text)) {
        untold.add(text.replaceFirst("^warning: ", ""));
      }
    }
  }
}
