package org.fenchel.agents.internal.async;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.channel.Delivery;
import org.fenchel.agents.internal.host.HostedAgent;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.agents.internal.state.StateRecording;

/** Some agents in async mode, each under its protocol. */
public final class AsyncBlock {
  private static final double[] NOTHING = {};

  /**
   * What all blocks of a run have in common.
   *
   * @param saved the agents' states, if the run is resumed
   * @param restarts how often they have already lost their state
   */
  public record Setup(
      Population population,
      Function<HostedAgent, Protocol> protocol,
      Optional<SavedAgents> saved,
      int restarts) {}

  private final Setup setup;
  private final int first;
  private final int size;
  private final List<AsyncAgent> agents = new ArrayList<>();
  private int current;

  /** The agents start with the first command. */
  public AsyncBlock(Setup setup, int first, int size) {
    this.setup = setup;
    this.first = first;
    this.size = size;
  }

  /** The agent that was last at work. */
  int current() {
    return current;
  }

  private AsyncAgent turnTo(int number) {
    while (agents.size() < size) {
      int next = first + agents.size();
      current = next;
      AsyncAgent agent =
          new AsyncAgent(
              round -> setup.population.starter().start(next, round),
              setup.protocol,
              setup.restarts);
      setup.saved.ifPresent(saved -> StateRecording.play(saved.of(next), agent));
      agents.add(agent);
    }
    current = number;
    return agents.get(number - first);
  }

  public AsyncAgentActor.Woke wake(AsyncAgentActor.WakeUp call) {
    Activation activation = call.activation();
    AsyncAgent agent = turnTo(activation.agent());
    agent.hosted().follow(call.period());
    agent.wake(activation);
    Delivery delivery = setup.population.delivery();
    // This happens at sending, since checkpoints hold the packets as they will arrive.
    if (delivery.hasStages()) {
      activation.sent().replaceAll(envelope -> envelope.through(delivery));
    }
    return new AsyncAgentActor.Woke(
        activation,
        call.observe().isPresent() && activation.finishedRound()
            ? Optional.of(sample(current, 1, call.observe().getAsInt()))
            : Optional.empty());
  }

  public void restart(AsyncAgentActor.Restart order) {
    turnTo(order.agent()).restart(order.period());
  }

  public AsyncAgentActor.Observed observe(int round) {
    Samples sample = sample(first, size, round);
    List<double[]> drifts = new ArrayList<>(size);
    for (AsyncAgent agent : agents) {
      drifts.add(
          agent.hosted().agent() instanceof GradientTracker tracker ? tracker.drift() : NOTHING);
    }
    return new AsyncAgentActor.Observed(sample, drifts);
  }

  AsyncAgentActor.Saved save() {
    return new AsyncAgentActor.Saved(
        first,
        turnTo(first).hosted().canBeSaved()
            ? StateRecording.recordEach(List.<Stateful>copyOf(agents))
            : NOTHING);
  }

  private Samples sample(int from, int count, int round) {
    StateLayout layout = setup.population.layout();
    double[] states = new double[count * layout.width()];
    List<double[]> flows = new ArrayList<>();
    HostedAgent[] hosted = new HostedAgent[count];
    for (int place = 0; place < count; place++) {
      AsyncAgent agent = turnTo(from + place);
      agent.hosted().follow(round);
      hosted[place] = agent.hosted();
      layout.observe(agent.hosted(), states, place);
      agent.flows().ifPresent(own -> flows.add(own.packedFlows()));
    }
    return Samples.of(
        from, round, states, Totals.of(0, 0, 0, hosted), flows.toArray(double[][]::new));
  }
}
