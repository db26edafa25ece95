package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.internal.host.ChildProgram.Fault;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.CommandFilter;
import dev.rocbf.agent.pilot.Controller;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.pilot.internal.Program;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Csv;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The copies of a user's controller or filter program: one for each thread that drives, kept from
 * episode to episode, and started again after it has failed.
 */
public final class Programs implements AutoCloseable {
  /** A program may first have to load a network. */
  private static final int START_TIMEOUTS = 6;

  /** What a program stands in for. */
  public enum Role {
    CONTROLLER,
    FILTER
  }

  private final Role role;
  private final @Nullable String command;
  private final Duration timeout;
  private final Progress progress;
  private final Map<Thread, Copy> copies = new ConcurrentHashMap<>();
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final Thread onInterrupt = new Thread(this::endAll);
  private volatile boolean everAnswered;

  /** Set if it failed before it had ever answered: to try again would only cost the wait again. */
  private volatile @Nullable String hopeless;

  /** With no command, agents stay as they are. */
  public Programs(Role role, @Nullable String command, Duration timeout, Progress progress) {
    this.role = role;
    this.command = command;
    this.timeout = timeout;
    this.progress = progress;
    if (command != null) {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    }
  }

  /** The agent with the program in its role. */
  public Agent placedIn(Agent agent) {
    if (command == null) {
      return agent;
    }
    boolean hasCamera = agent.camera() != null;
    return role == Role.CONTROLLER
        ? agent.withController(new Maker<>(command, seed -> new InEpisode(seed, hasCamera)))
        : agent.withFilter(new Maker<>(command, seed -> new InEpisode(seed, hasCamera)));
  }

  private record Maker<T>(String command, LongFunction<T> part)
      implements LongFunction<T>, Program {
    @Override
    public T apply(long seed) {
      return part.apply(seed);
    }
  }

  private static final class Copy {
    final ChildProgram program;
    boolean started;
    boolean wantsFrames;

    Copy(ChildProgram program) {
      this.program = program;
    }
  }

  private final class InEpisode implements Controller, CommandFilter {
    private final long seed;
    private final boolean hasCamera;
    private @Nullable String failure = hopeless;

    InEpisode(long seed, boolean hasCamera) {
      this.seed = seed;
      this.hasCamera = hasCamera;
    }

    @Override
    public Command command(Estimate estimate) {
      return answer(estimate, null);
    }

    @Override
    public Command filter(Estimate estimate, Command wanted) {
      Command answer = answer(estimate, wanted);
      SpeedLimit failed = answer.limit();
      return failed != null
          ? wanted.limitedTo(0, failed.reason(), failed.cause())
          : wanted
              .withSteering(answer.steerTan())
              .limitedTo(answer.speedMps(), SpeedLimit.Reason.FILTER, "the filter asked for it");
    }

    private Command answer(Estimate estimate, @Nullable Command nominal) {
      if (failure == null) {
        try {
          Command answer = ask(copy(), estimate, nominal);
          everAnswered = true;
          return answer;
        } catch (Fault fault) {
          failure = fail(fault);
        }
      }
      return Command.steering(Double.NaN)
          .limitedTo(
              0,
              role == Role.CONTROLLER
                  ? SpeedLimit.Reason.CONTROLLER_FAILED
                  : SpeedLimit.Reason.FILTER_FAILED,
              failure);
    }

    private Copy copy() throws Fault {
      Copy copy = copies.get(Thread.currentThread());
      if (copy == null) {
        copy = leftByEndedThread();
        if (copy == null) {
          copy = new Copy(new ChildProgram(Objects.requireNonNull(command), progress::message));
        }
        copies.put(Thread.currentThread(), copy);
      }
      return copy;
    }

    private Command ask(Copy copy, Estimate estimate, @Nullable Command nominal) throws Fault {
      boolean withFrame = copy.wantsFrames;
      LineProtocol.Answer answer =
          LineProtocol.answer(
              copy.program.ask(
                  LineProtocol.question(estimate, nominal, seed, withFrame),
                  timeout.multipliedBy(copy.started ? 1 : START_TIMEOUTS)));
      if (answer.wantsFrames() != null) {
        copy.wantsFrames = answer.wantsFrames();
      }
      if (copy.wantsFrames && !hasCamera) {
        throw new Fault("asked for the frame, and there is no camera; add --set camera=default");
      }
      if (answer.command() != null) {
        copy.started = true;
        return answer.command();
      }
      if (withFrame) {
        throw new Fault(
            "asked again for a frame that it was given, or that is null as it was lost");
      }
      return ask(copy, estimate, nominal);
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

  private String fail(Fault fault) {
    Copy copy = copies.remove(Thread.currentThread());
    if (copy != null) {
      copy.program.close();
    }
    String failure = "the " + Csv.cell(role) + " " + fault.getMessage();
    if (told.add(failure)) {
      progress.message("stopping in lane: " + failure);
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
