package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.StreamToken;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** One stream of messages and its subscribers. */
final class Feed {
  private final StreamToken token;
  private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
  private final Deque<Message> held = new ArrayDeque<>();
  private @Nullable Message greeting;
  private boolean holding;
  private boolean closed;

  Feed(StreamToken token) {
    this.token = token;
  }

  StreamToken token() {
    return token;
  }

  /** Keeps messages for a client that is about to subscribe, as its first tick may overtake it. */
  synchronized void expectSubscriber() {
    holding = greeting == null;
  }

  /** Sets what each new subscriber gets at once. */
  synchronized void greetWith(Message message) {
    greeting = message;
  }

  synchronized void add(Subscriber subscriber) {
    if (closed) {
      subscriber.close();
      return;
    }
    if (greeting != null) {
      subscriber.send(greeting, false);
    }
    held.forEach(message -> subscriber.send(message, false));
    held.clear();
    holding = false;
    subscribers.add(subscriber);
  }

  void remove(Subscriber subscriber) {
    subscribers.remove(subscriber);
  }

  synchronized void publish(Message message, boolean wait) {
    if (holding) {
      if (held.size() == Subscriber.BACKLOG) {
        held.removeFirst();
      }
      held.addLast(message);
    }
    subscribers.forEach(subscriber -> subscriber.send(message, wait));
  }

  void flush() {
    subscribers.forEach(Subscriber::flush);
  }

  synchronized void close() {
    closed = true;
    subscribers.forEach(Subscriber::close);
  }
}
