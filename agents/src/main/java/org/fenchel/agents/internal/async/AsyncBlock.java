package org.fenchel.agents.internal.async;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.GradientTracker;
import org.fenchel.agents.internal.algorithm.LinkFlows;
import org.fenchel.agents.internal.host.HostedAgent;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;

/** Some agents in async mode, each under its protocol. */
public final class AsyncBlock {
  private static final double[] NO_DRIFT = {};

  private final Population population;
  private final Function<Agent, Protocol> protocol;
  private final int first;
  private final int size;
  private final List<HostedAgent> hostedAgents = new ArrayList<>();
  private final List<Protocol> protocols = new ArrayList<>();
  private int current;

  /** The agents start with the first command. */
  public AsyncBlock(
      Population population, Function<Agent, Protocol> protocol, int first, int size) {
    this.population = population;
    this.protocol = protocol;
    this.first = first;
    this.size = size;
  }

  /** The agent that was last at work. */
  int current() {
    return current;
  }

  private void startAgents() {
    while (hostedAgents.size() < size) {
      current = first + hostedAgents.size();
      HostedAgent hosted = population.start().apply(current);
      hostedAgents.add(hosted);
      protocols.add(protocol.apply(hosted.agent()));
    }
  }

  public AsyncAgentActor.Woke wake(AsyncAgentActor.WakeUp call) {
    startAgents();
    Wake wake = call.wake();
    current = wake.agent();
    protocols.get(current - first).wake(wake);
    if (!population.noise().isSilent()) {
      wake.sent().replaceAll(envelope -> envelope.with(population.noise()));
    }
    return new AsyncAgentActor.Woke(
        wake,
        call.observe().isPresent() && wake.finishedRound()
            ? Optional.of(sample(current, 1, call.observe().getAsInt()))
            : Optional.empty());
  }

  public AsyncAgentActor.Observed observe(int round) {
    startAgents();
    return new AsyncAgentActor.Observed(
        sample(first, size, round),
        hostedAgents.stream()
            .map(
                hosted ->
                    hosted.agent() instanceof GradientTracker tracker ? tracker.drift() : NO_DRIFT)
            .toList());
  }

  private Samples sample(int from, int count, int round) {
    StateLayout layout = population.layout();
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
