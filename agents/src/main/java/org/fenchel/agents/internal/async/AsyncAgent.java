package org.fenchel.agents.internal.async;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.algorithm.LinkFlows;
import org.fenchel.agents.internal.algorithm.Work;
import org.fenchel.agents.internal.host.HostedAgent;

/** An agent under its protocol, and the count of its restarts, which outlasts them both. */
final class AsyncAgent implements Stateful {
  private final IntFunction<HostedAgent> starter;
  private final Function<HostedAgent, Protocol> wrapper;
  private HostedAgent hosted;
  private Protocol protocol;
  private int restarts;

  /** {@code starter} builds the agent with the data of a round. */
  AsyncAgent(
      IntFunction<HostedAgent> starter, Function<HostedAgent, Protocol> wrapper, int restarts) {
    this.restarts = restarts;
    this.starter = starter;
    this.wrapper = wrapper;
    start(0);
  }

  private void start(int round) {
    hosted = starter.apply(round);
    protocol = wrapper.apply(hosted);
  }

  void restart(int round) {
    restarts++;
    Work earlier = hosted.work();
    start(round);
    hosted.work().add(earlier);
  }

  HostedAgent hosted() {
    return hosted;
  }

  void wake(Activation activation) {
    activation.run(protocol, hosted, restarts);
  }

  Optional<LinkFlows> flows() {
    return protocol instanceof LinkFlows ledgers ? Optional.of(ledgers) : hosted.flows();
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    restarts = codec.whole(restarts);
    int round = codec.whole(hosted.dataRound());
    if (round != hosted.dataRound()) {
      start(round);
    }
    protocol.saveOrRestore(codec);
    hosted.saveOrRestore(codec);
  }
}
