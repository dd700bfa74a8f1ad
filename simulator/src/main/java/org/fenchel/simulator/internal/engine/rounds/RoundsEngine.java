package org.fenchel.simulator.internal.engine.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;
import org.fenchel.topology.internal.schedule.Neighbourhoods;
import org.fenchel.topology.internal.schedule.Schedule;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** Synchronous rounds: a scheduler actor, and the agent actors wherever they are hosted. */
public final class RoundsEngine implements Engine {
  private final Parallelism parallelism;
  private final ReportSchedule reporting;
  private final Neighbourhoods neighbourhoods;
  private final RoundsPlan plan;
  private final Hosts hosts;

  public RoundsEngine(
      Experiment experiment,
      Parallelism parallelism,
      AgentOrdering ordering,
      Optional<Checkpoint> from,
      Function<RoundsPlan, Hosts> hosting) {
    this.parallelism = parallelism;
    reporting = Engine.reportingOf(experiment, false);
    Schedule schedule = experiment.topology().schedule();

    neighbourhoods = new Neighbourhoods(schedule, ordering);
    plan =
        new RoundsPlan(experiment, ordering, parallelism.packing(), neighbourhoods.period(), from);
    hosts = hosting.apply(plan);
  }

  /** The order in which most messages stay within an actor. */
  public static AgentOrdering orderingOf(Schedule schedule) {
    return AgentOrdering.byNeighbourhood(schedule.allLinks().orElseGet(() -> schedule.links(0)));
  }

  @Override
  public ReportSchedule reporting() {
    return reporting;
  }

  @Override
  public Parallelism parallelism() {
    return parallelism;
  }

  @Override
  public AgentOrdering ordering() {
    return plan.ordering();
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
                plan.roundsDone(),
                reporting.batchRounds(),
                batch -> agents.accept(batch, reporting.reportsAfter(batch.firstRound()))),
            "scheduler");
    context.watch(scheduler);
    return round -> scheduler.tell(new SchedulerActor.RunUntil(round));
  }

  @Override
  public long heartbeat() {
    return hosts.heartbeat();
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
