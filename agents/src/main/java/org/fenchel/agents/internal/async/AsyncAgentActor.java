package org.fenchel.agents.internal.async;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.host.HostedAgent;
import org.fenchel.agents.internal.host.LinkFlows;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;

/** Holds an agent in async mode, and runs its protocol whenever the clock wakes it. */
public final class AsyncAgentActor {
  /** What the actor accepts. */
  public sealed interface Command {}

  /**
   * Wakes an agent. If it then finishes a round and {@code observe} is set, its state is returned.
   */
  public record WakeUp(Wake wake, boolean observe) implements Command {}

  /** Asks for the state of every agent held. */
  public record Observe(int round) implements Command {}

  /** What it answers. */
  public sealed interface Reply {}

  /** The waking is over. The state is empty unless it was asked for. */
  public record Woke(Wake wake, double[] state) implements Reply {}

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

  private static final double[] NO_STATE = {};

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
    if (!call.observe() || !call.wake().finishedRound()) {
      return new Woke(call.wake(), NO_STATE);
    }
    StateLayout layout = setup.population().layout();
    double[] state = new double[layout.width()];
    layout.observe(hostedAgents.get(current - first), state, 0);
    return new Woke(call.wake(), state);
  }

  private Observed observe(Observe request) {
    StateLayout layout = setup.population().layout();
    double[] states = new double[size * layout.width()];
    for (current = first; current < first + size; current++) {
      layout.observe(hostedAgents.get(current - first), states, current - first);
    }
    return new Observed(
        Samples.of(
            first,
            request.round(),
            states,
            protocols.stream()
                .filter(LinkFlows.class::isInstance)
                .map(protocol -> ((LinkFlows) protocol).packedFlows())
                .toArray(double[][]::new)),
        hostedAgents.stream()
            .map(
                hosted ->
                    hosted.agent() instanceof GradientTracker tracker ? tracker.drift() : NO_STATE)
            .toList());
  }
}
