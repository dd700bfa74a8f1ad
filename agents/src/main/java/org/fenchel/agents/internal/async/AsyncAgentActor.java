package org.fenchel.agents.internal.async;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.algorithm.LinkFlows;
import org.fenchel.agents.internal.host.HostedAgent;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;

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

  private static final double[] NO_DRIFT = {};

  private final Setup setup;
  private final int first;
  private final List<HostedAgent> hostedAgents = new ArrayList<>();
  private final List<Protocol> protocols = new ArrayList<>();
  private final int size;
  private int current;

  private AsyncAgentActor(Setup setup, int actor) {
    this.setup = setup;
    first = setup.packing().first(actor);
    size = setup.packing().size(actor);
  }

  public static Behavior<Command> create(Setup setup, int actor) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new AsyncAgentActor(setup, actor)::onCommand));
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      startAgents();
      setup
          .clock()
          .accept(command instanceof WakeUp call ? wake(call) : observe((Observe) command));
      return Behaviors.same();
    } catch (RuntimeException | Error cause) {
      setup.clock().accept(new Failed(current, cause));
      return Behaviors.ignore();
    }
  }

  private void startAgents() {
    while (hostedAgents.size() < size) {
      current = first + hostedAgents.size();
      HostedAgent hosted = setup.population().start().apply(current);
      hostedAgents.add(hosted);
      protocols.add(setup.protocol().apply(hosted.agent()));
    }
  }

  private Woke wake(WakeUp call) {
    current = call.wake().agent();
    protocols.get(current - first).wake(call.wake());
    return new Woke(
        call.wake(),
        call.observe().isPresent() && call.wake().finishedRound()
            ? Optional.of(sample(current, 1, call.observe().getAsInt()))
            : Optional.empty());
  }

  private Observed observe(Observe request) {
    return new Observed(
        sample(first, size, request.round()),
        hostedAgents.stream()
            .map(
                hosted ->
                    hosted.agent() instanceof GradientTracker tracker ? tracker.drift() : NO_DRIFT)
            .toList());
  }

  private Samples sample(int from, int count, int round) {
    StateLayout layout = setup.population().layout();
    double[] states = new double[count * layout.width()];
    List<double[]> flows = new ArrayList<>();
    for (current = from; current < from + count; current++) {
      HostedAgent hosted = hostedAgents.get(current - first);
      layout.observe(hosted, states, current - from);
      if (protocols.get(current - first) instanceof LinkFlows ledgers) {
        flows.add(ledgers.packedFlows());
      } else if (hosted.agent() instanceof LinkFlows own) {
        flows.add(own.packedFlows());
      }
    }
    return Samples.of(from, round, states, flows.toArray(double[][]::new));
  }
}
