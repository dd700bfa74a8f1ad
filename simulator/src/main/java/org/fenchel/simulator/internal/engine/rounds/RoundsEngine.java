package org.fenchel.simulator.internal.engine.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Layout;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.Seating;
import org.fenchel.topology.internal.schedule.Neighbourhoods;
import org.fenchel.topology.internal.schedule.Schedule;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** Synchronous rounds: a scheduler actor, and the agent actors wherever they are hosted. */
public final class RoundsEngine implements Engine {
  private final Layout layout;
  private final Cadence cadence;
  private final Neighbourhoods neighbourhoods;
  private final Lineup lineup;
  private final Hosts hosts;

  public RoundsEngine(
      Experiment experiment,
      Layout layout,
      Optional<Checkpoint> from,
      Function<Lineup, Hosts> hosting) {
    this.layout = layout;
    cadence = Engine.cadenceOf(experiment, false);
    Schedule schedule = experiment.network().schedule();
    Seating seating =
        Seating.byNeighbourhood(schedule.allLinks().orElseGet(() -> schedule.links(0)));
    neighbourhoods = new Neighbourhoods(schedule, seating);
    lineup = new Lineup(experiment, seating, layout.packing(), neighbourhoods.period(), from);
    hosts = hosting.apply(lineup);
  }

  @Override
  public Cadence cadence() {
    return cadence;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Seating seating() {
    return lineup.seating();
  }

  @Override
  public String akkaSettings() {
    // The actor that was just sent a message runs next, while that message is still in the cache.
    return "akka.actor.default-dispatcher.fork-join-executor.task-peeking-mode = LIFO";
  }

  @Override
  public IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    BiConsumer<SchedulerActor.Batch, int[]> agents = hosts.start(context, monitor);
    ActorRef<SchedulerActor.Command> scheduler =
        context.spawn(
            SchedulerActor.create(
                neighbourhoods,
                lineup.roundsDone(),
                cadence.batchRounds(),
                batch -> agents.accept(batch, cadence.reportsAfter(batch.firstRound()))),
            "scheduler");
    context.watch(scheduler);
    return round -> scheduler.tell(new SchedulerActor.RunUntil(round));
  }

  @Override
  public long pulse() {
    return hosts.pulse();
  }

  @Override
  public String describeStall() {
    return hosts.describeStall();
  }

  @Override
  public void close() {
    hosts.close();
  }
}
