package org.fenchel.agents.internal.async;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.host.LinkFlows;
import org.fenchel.agents.internal.host.Member;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;

/** Holds an agent in async mode, and runs its protocol whenever the clock wakes it. */
public final class StationActor {
  /** What a station accepts. */
  public sealed interface Command {}

  /**
   * Wakes an agent. If it then finishes a round and {@code observe} is set, its state is returned.
   */
  public record WakeUp(Wake wake, boolean observe) implements Command {}

  /** Asks for the state of every agent held. */
  public record Observe(int round) implements Command {}

  /** What a station answers. */
  public sealed interface Reply {}

  /** The waking is over. The state is empty unless it was asked for. */
  public record Woke(Wake wake, double[] state) implements Reply {}

  /** The agents' states, and each one's {@linkplain GradientTracker#drift drift}. */
  public record Observed(Samples sample, List<double[]> drifts) implements Reply {}

  /** The agent is down, and stays so. */
  public record Failed(int agent, Throwable cause) implements Reply {}

  /** What all stations of a run have in common. */
  public record Setting(
      Population population,
      Packing packing,
      Function<Agent, Protocol> protocol,
      Consumer<Reply> clock) {}

  private static final double[] NO_STATE = {};

  private final Setting setting;
  private final int first;
  private final List<Member> members = new ArrayList<>();
  private final List<Protocol> protocols = new ArrayList<>();
  private final int size;
  private int current;

  private StationActor(Setting setting, int actor) {
    this.setting = setting;
    first = setting.packing().first(actor);
    size = setting.packing().size(actor);
  }

  public static Behavior<Command> create(Setting setting, int actor) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new StationActor(setting, actor)::onCommand));
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      startAgents();
      setting
          .clock()
          .accept(command instanceof WakeUp call ? wake(call) : observe((Observe) command));
      return Behaviors.same();
    } catch (RuntimeException | Error cause) {
      setting.clock().accept(new Failed(current, cause));
      return Behaviors.ignore();
    }
  }

  private void startAgents() {
    while (members.size() < size) {
      current = first + members.size();
      Member member = setting.population().start().apply(current);
      members.add(member);
      protocols.add(setting.protocol().apply(member.agent()));
    }
  }

  private Woke wake(WakeUp call) {
    current = call.wake().agent();
    protocols.get(current - first).wake(call.wake());
    if (!call.observe() || !call.wake().finishedRound()) {
      return new Woke(call.wake(), NO_STATE);
    }
    StateLayout layout = setting.population().layout();
    double[] state = new double[layout.width()];
    layout.observe(members.get(current - first), state, 0);
    return new Woke(call.wake(), state);
  }

  private Observed observe(Observe request) {
    StateLayout layout = setting.population().layout();
    double[] states = new double[size * layout.width()];
    for (current = first; current < first + size; current++) {
      layout.observe(members.get(current - first), states, current - first);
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
        members.stream()
            .map(
                member ->
                    member.agent() instanceof GradientTracker tracker ? tracker.drift() : NO_STATE)
            .toList());
  }
}
