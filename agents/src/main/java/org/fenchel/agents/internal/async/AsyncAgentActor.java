package org.fenchel.agents.internal.async;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;

/** Holds an agent in async mode, and runs its protocol whenever the clock wakes it. */
public final class AsyncAgentActor {
  /** What the actor accepts. */
  public sealed interface Command {}

  /**
   * Wakes an agent. If it then finishes a round and {@code observe} names that round, its state is
   * returned.
   */
  public record WakeUp(Wake wake, OptionalInt observe) implements Command {}

  /** Asks for the state of every agent held. */
  public record Observe(int round) implements Command {}

  /** What it answers. */
  public sealed interface Reply {}

  /** The waking is over. There is a sample only if it was asked for. */
  public record Woke(Wake wake, Optional<Samples> sample) implements Reply {}

  /** The agents' states, and each one's {@linkplain GradientTracker#drift drift}. */
  public record Observed(Samples sample, List<double[]> drifts) implements Reply {}

  /** The agent is down, and stays so. */
  public record Failed(int agent, Throwable cause) implements Reply {}

  /** What all actors of a run have in common. */
  public record Setup(
      Population population,
      Packing packing,
      Function<Agent, Protocol> protocol,
      Consumer<Reply> clock) {}

  private final Setup setup;
  private final AsyncBlock agents;

  private AsyncAgentActor(Setup setup, int actor) {
    this.setup = setup;
    agents =
        new AsyncBlock(
            setup.population(),
            setup.protocol(),
            setup.packing().first(actor),
            setup.packing().size(actor));
  }

  public static Behavior<Command> create(Setup setup, int actor) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new AsyncAgentActor(setup, actor)::onCommand));
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      setup
          .clock()
          .accept(
              command instanceof WakeUp call
                  ? agents.wake(call)
                  : agents.observe(((Observe) command).round()));
      return Behaviors.same();
    } catch (RuntimeException | Error cause) {
      setup.clock().accept(new Failed(agents.current(), cause));
      return Behaviors.ignore();
    }
  }
}
