package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.internal.Guest;
import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.cli.ChildProgram.Fault;
import dev.rocbf.core.Progress;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The copies of a user's controller program: one for each thread that drives, kept from episode to
 * episode, and started again after it has failed.
 */
final class ControllerPrograms implements AutoCloseable {
  /** A program may first have to load a network. */
  private static final int START_TIMEOUTS = 6;

  private final @Nullable String command;
  private final Duration timeout;
  private final Progress progress;
  private final Map<Thread, Copy> copies = new ConcurrentHashMap<>();
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final Thread onInterrupt = new Thread(this::endAll);
  private volatile boolean everAnswered;

  /** Set if it failed before it had ever answered: to try again would only cost the wait again. */
  private volatile Wish.@Nullable Failure hopeless;

  /** With no command, agents keep their scenario's controller. */
  ControllerPrograms(@Nullable String command, Duration timeout, Progress progress) {
    this.command = command;
    this.timeout = timeout;
    this.progress = progress;
    if (command != null) {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    }
  }

  /** The agent with the program as its nominal controller. */
  Agent steering(Agent agent) {
    String shellCommand = command;
    return shellCommand == null
        ? agent
        : agent.withNominal(seed -> new InEpisode(shellCommand, seed, agent.camera() != null));
  }

  private static final class Copy {
    final ChildProgram program;
    boolean started;
    boolean wantsFrames;

    Copy(ChildProgram program) {
      this.program = program;
    }
  }

  private final class InEpisode implements Guest {
    private final String shellCommand;
    private final long seed;
    private final boolean hasCamera;
    private Wish.@Nullable Failure failure = hopeless;

    InEpisode(String shellCommand, long seed, boolean hasCamera) {
      this.shellCommand = shellCommand;
      this.seed = seed;
      this.hasCamera = hasCamera;
    }

    @Override
    public Wish wish(Cue cue) {
      if (failure != null) {
        return failure;
      }
      try {
        Wish wish = ask(copy(), cue);
        everAnswered = true;
        return wish;
      } catch (Fault fault) {
        failure = fail(fault);
        return failure;
      }
    }

    private Copy copy() throws Fault {
      Copy copy = copies.get(Thread.currentThread());
      if (copy == null) {
        copy = leftByEndedThread();
        if (copy == null) {
          copy = new Copy(new ChildProgram(shellCommand, progress::message));
        }
        copies.put(Thread.currentThread(), copy);
      }
      return copy;
    }

    private Wish ask(Copy copy, Cue cue) throws Fault {
      boolean withFrame = copy.wantsFrames;
      LineProtocol.Answer answer =
          LineProtocol.answer(
              copy.program.ask(
                  LineProtocol.question(cue, seed, withFrame),
                  timeout.multipliedBy(copy.started ? 1 : START_TIMEOUTS)));
      if (answer.wantsFrames() != null) {
        copy.wantsFrames = answer.wantsFrames();
      }
      if (copy.wantsFrames && !hasCamera) {
        throw new Fault("asked for the frame, and there is no camera; add --set camera=default");
      }
      if (answer.wish() != null) {
        copy.started = true;
        return answer.wish();
      }
      if (withFrame) {
        throw new Fault(
            "asked again for a frame that it was given, or that is null as it was lost");
      }
      return ask(copy, cue);
    }
  }

  private @Nullable Copy leftByEndedThread() {
    for (Thread thread : Set.copyOf(copies.keySet())) {
      Copy left = thread.isAlive() ? null : copies.remove(thread);
      if (left != null) {
        return left;
      }
    }
    return null;
  }

  private Wish.Failure fail(Fault fault) {
    Copy copy = copies.remove(Thread.currentThread());
    if (copy != null) {
      copy.program.close();
    }
    Wish.Failure failure = new Wish.Failure("the controller " + fault.getMessage());
    if (told.add(failure.cause())) {
      progress.message("stopping in lane: " + failure.cause());
    }
    if (!everAnswered) {
      hopeless = failure;
    }
    return failure;
  }

  private void endAll() {
    copies.values().parallelStream().forEach(copy -> copy.program.close());
  }

  @Override
  public void close() {
    endAll();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and does the same.
    }
  }
}
