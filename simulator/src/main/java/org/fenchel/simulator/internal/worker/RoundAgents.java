package org.fenchel.simulator.internal.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.agents.internal.rounds.AgentActorGroup;
import org.fenchel.agents.internal.rounds.Observer;
import org.fenchel.agents.internal.rounds.PlacedAgents;
import org.fenchel.agents.internal.rounds.ProgressTable;
import org.fenchel.simulator.internal.diagnostics.PluginFailure;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.MailBytes;
import org.fenchel.simulator.internal.engine.cluster.RunTerms;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.SchedulerActor;
import org.jspecify.annotations.Nullable;

/** A worker's agent actors in rounds mode, and their links. */
final class RoundAgents implements WorkerSession.Agents, Observer {
  private final WorkerSession.Parts parts;
  private final RunTerms terms;
  private final int firstRank;
  private final ProgressTable progress;
  private final SnapshotAssembler assembler;
  private final Map<Integer, Adjacency> keptLinks = new HashMap<>();
  private final List<Adjacency.Slice> pieces = new ArrayList<>();
  private final Queue<Adjacency> unused = new ArrayDeque<>();
  private @Nullable AgentActorGroup actors;

  RoundAgents(WorkerSession.Parts parts) {
    this.parts = parts;
    terms = parts.terms();
    int place = parts.peers().place();
    firstRank = terms.assignment().firstRank(place);
    progress =
        new ProgressTable(terms.assignment().firstActor(place), terms.assignment().endActor(place));
    OwnAgents own = parts.agents();
    int[] places =
        IntStream.range(0, own.sorted().length).map(k -> own.place(own.ranked(k))).toArray();
    assembler =
        new SnapshotAssembler(
            terms.layout(),
            own.sorted(),
            rank -> places[rank - firstRank],
            parts.states(),
            Traffic.NONE);
  }

  @Override
  public void spawn(ActorContext<?> context, Props props, long time, int restarts) {
    OwnAgents own = parts.agents();
    IntUnaryOperator agentAt = rank -> own.ranked(rank - firstRank);
    PlacedAgents placed =
        new PlacedAgents(
            terms.layout(),
            agentAt,
            rank ->
                parts
                    .factory()
                    .start(own.input(agentAt.applyAsInt(rank)), terms.roundsDone())
                    .restored(own.takeSaved(agentAt.applyAsInt(rank))),
            terms.roundsDone());
    actors =
        new AgentActorGroup(
            context,
            props,
            new AgentActor.Setup(placed, terms.assignment().packing(), this, progress),
            (actor, mail) ->
                parts
                    .peers()
                    .send(
                        terms.assignment().placeOf(actor),
                        new ClusterMessage.Mail(terms.run(), actor, MailBytes.of(mail))));
  }

  @Override
  public void read(ClusterMessage.OfRun message) {
    if (message instanceof ClusterMessage.Mail mail) {
      requireNonNull(actors).tell(mail.actor(), MailBytes.read(mail.content()));
    } else if (message instanceof ClusterMessage.Links links) {
      pieces.add(links.piece());
      if (links.last()) {
        unused.add(new Adjacency(Adjacency.Slice.join(pieces)));
        pieces.clear();
      }
    } else if (message instanceof ClusterMessage.Rounds links) {
      List<Adjacency> rounds = new ArrayList<>();
      for (int round = links.firstRound();
          round < links.reported()[links.reported().length - 1];
          round++) {
        rounds.add(
            terms.period() == 0
                ? unused.remove()
                : keptLinks.computeIfAbsent(round % terms.period(), key -> unused.remove()));
      }
      requireNonNull(actors)
          .announce(new SchedulerActor.Batch(links.firstRound(), rounds), links.reported());
    }
  }

  @Override
  public ClusterMessage.Heartbeat tick() {
    return new ClusterMessage.Heartbeat(terms.run(), progress.heartbeat(), progress.slowest(), 0);
  }

  @Override
  public synchronized void report(Samples samples) {
    assembler.add(samples);
    Stream.generate(() -> assembler.next(agent -> true))
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .forEach(state -> parts.states().add(state, assembler.memoryOf(state.round()), List.of()));
  }

  @Override
  public void fail(AgentFailure failure) {
    parts
        .peers()
        .report(
            new ClusterMessage.Failure(
                terms.run(),
                failure.agent(),
                failure.round(),
                parts.shareable().apply(Words.cause(requireNonNull(failure.getCause()))),
                PluginFailure.behind(failure)
                    .filter(any -> parts.sharesTraces())
                    .map(PluginFailure::trace)
                    .orElse("")));
  }

  @Override
  public void close() {
    progress.close();
  }
}
