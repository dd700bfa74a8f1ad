package org.fenchel.agents.internal.async;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.host.Samples;

/** Holds an agent in async mode, and runs its protocol whenever the clock wakes it. */
public final class AsyncAgentActor extends ExtensibleBehavior<AsyncAgentActor.Command> {
  /** What the actor accepts. */
  public sealed interface Command {}

  /**
   * Wakes an agent, with the data of a period. If it then finishes a round and {@code observe}
   * names that round, its state is returned.
   */
  public record WakeUp(Activation activation, int period, OptionalInt observe) implements Command {}

  /** An agent loses its state, and starts over with the data of a period. There is no answer. */
  public record Restart(int agent, int period) implements Command {}

  /** Asks for all that the agents remember. */
  public record Save() implements Command {}

  /** Asks for the state of every agent held. */
  public record Observe(int round) implements Command {}

  /** What it answers. */
  public sealed interface Reply {}

  /** The waking is over. There is a sample only if it was asked for. */
  public record Woke(Activation activation, Optional<Samples> sample) implements Reply {}

  /** The agents' states, and each one's {@linkplain GradientTracker#drift drift}. */
  public record Observed(Samples sample, List<double[]> drifts) implements Reply {}

  /** The memory of the agents from {@code first} on. It is empty if they cannot be asked. */
  public record Saved(int first, double[] recording) implements Reply {}

  /** The agent is down, and stays so. */
  public record Failed(int agent, Throwable cause) implements Reply {}

  /** What all actors of a run have in common. */
  public record Setup(AsyncBlock.Setup agents, Consumer<Reply> clock) {}

  private final Setup setup;
  private final AsyncBlock agents;

  private AsyncAgentActor(Setup setup, int first, int size) {
    this.setup = setup;
    agents = new AsyncBlock(setup.agents(), first, size);
  }

  public static Behavior<Command> create(Setup setup, int first, int size) {
    return Behaviors.setup(context -> new AsyncAgentActor(setup, first, size));
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
    return Behaviors.unhandled();
  }

  @Override
  public Behavior<Command> receive(TypedActorContext<Command> context, Command command) {
    try {
      if (command instanceof WakeUp call) {
        setup.clock().accept(agents.wake(call));
      } else if (command instanceof Observe asked) {
        setup.clock().accept(agents.observe(asked.round()));
      } else if (command instanceof Restart order) {
        agents.restart(order);
      } else {
        setup.clock().accept(agents.save());
      }
      return Behaviors.same();
    } catch (RuntimeException | Error cause) {
      setup.clock().accept(new Failed(agents.current(), cause));
      return Behaviors.ignore();
    }
  }
}
