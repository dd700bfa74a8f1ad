package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.lang.ref.SoftReference;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.engine.rounds.Hosts;
import org.fenchel.simulator.internal.engine.rounds.RoundsPlan;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** The agent actors of a run in rounds on workers, each of which gets only its own links. */
final class RemoteHosts implements Hosts {
  /** The ranks in one message. */
  private static final int PIECE = 1 << 15;

  /** By as many rounds, one worker may be sent its links before another. */
  private static final int KEPT_ROUNDS = 512;

  private final RoundsPlan plan;
  private final RemoteRun run;

  /**
   * The neighbour lists of the rounds that are being sent. They take more memory than all else
   * here, and can be made again.
   */
  private final NavigableMap<Integer, SoftReference<Adjacency>> listed = new TreeMap<>();

  RemoteHosts(RoundsPlan plan, RemoteRun run) {
    this.plan = plan;
    this.run = run;
  }

  @Override
  public BiConsumer<SchedulerActor.Batch, int[]> start(
      ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    run.start(monitor::tell, plan.period(), Optional.empty());
    return this::announce;
  }

  private void announce(SchedulerActor.Batch batch, int[] reported) {
    int end = batch.firstRound() + batch.rounds().size();
    IntStream.range(
            batch.firstRound(),
            plan.period() == 0 ? end : Math.min(end, plan.roundsDone() + plan.period()))
        .forEach(round -> run.links().forEach(link -> sendLinks(link, round)));
    run.tell(new ClusterMessage.Rounds(run.number(), batch.firstRound(), reported));
  }

  private void sendLinks(WorkerLink link, int round) {
    boolean attacked = plan.experiment().scenario().execution().attack().isPresent();
    int last = run.assignment().endRank(link.place());
    IntStream.iterate(
            run.assignment().firstRank(link.place()), rank -> rank < last, rank -> rank + PIECE)
        .forEach(
            rank ->
                link.send(
                    () ->
                        new ClusterMessage.Links(
                            run.number(),
                            linksAt(round).slice(rank, Math.min(last, rank + PIECE), attacked),
                            rank + PIECE >= last)));
  }

  private synchronized Adjacency linksAt(int round) {
    Adjacency links =
        Optional.ofNullable(listed.get(round))
            .map(SoftReference::get)
            .orElseGet(
                () ->
                    new Adjacency(
                        plan.experiment().topology().schedule().links(round), plan.ordering()));
    listed.put(round, new SoftReference<>(links));
    listed.headMap(round - KEPT_ROUNDS).clear();
    return links;
  }

  @Override
  public long heartbeat() {
    return run.heartbeat();
  }

  @Override
  public String describeStall() {
    return run.describeStall();
  }

  @Override
  public void close() {
    run.close();
  }
}
