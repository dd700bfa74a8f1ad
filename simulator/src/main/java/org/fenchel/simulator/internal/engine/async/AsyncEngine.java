package org.fenchel.simulator.internal.engine.async;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/** Async mode: a clock actor, and an actor for each agent. */
public final class AsyncEngine implements Engine {

  private final Experiment experiment;
  private final AsyncPlan plan;
  private final Heartbeat heartbeat;
  private final Parallelism parallelism;
  private final Optional<Checkpoint> from;

  public AsyncEngine(Experiment experiment, Parallelism parallelism, Optional<Checkpoint> from) {
    this.from = from;
    this.parallelism = parallelism;
    this.experiment = experiment;
    plan = AsyncPlan.of(experiment);
    heartbeat = new Heartbeat(experiment.roster().size());
  }

  /** New stop rules may ask for a state that agents had already passed at the checkpoint. */
  public static boolean canResume(Experiment experiment, Checkpoint.Clock clock) {
    AsyncPlan plan = AsyncPlan.of(experiment);
    return clock.time() <= plan.spec().timeLimit()
        && IntStream.of(clock.unsampled()).noneMatch(plan.reporting()::reports);
  }

  @Override
  public ReportSchedule reporting() {
    return plan.reporting();
  }

  @Override
  public Parallelism parallelism() {
    return parallelism;
  }

  @Override
  public AgentOrdering ordering() {
    return AgentOrdering.byNumber(experiment.roster().size());
  }

  @Override
  public String akkaSettings() {
    return plan.spec().wallClock() ? "akka.scheduler.tick-duration = 1ms" : "";
  }

  @Override
  public IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    ClockActor.Setup setup =
        new ClockActor.Setup(
            plan,
            Share.all(parallelism.packing()),
            monitor::tell,
            heartbeat,
            from,
            new SaveSchedule(
                    experiment.scenario(), plan.reporting(), from.map(Checkpoint::round).orElse(0))
                ::takes);
    ActorRef<ClockActor.Command> clock = context.spawn(ClockActor.create(setup), "clock");
    context.watch(clock);
    return round -> clock.tell(new ClockActor.RunUntil(round));
  }

  @Override
  public long heartbeat() {
    return heartbeat.beats();
  }

  @Override
  public String describeStall() {
    List<String> stuck =
        IntStream.range(0, experiment.roster().size())
            .filter(heartbeat::isAwake)
            .mapToObj(experiment.roster()::describe)
            .toList();
    return "the clock waits for "
        + (stuck.isEmpty() ? "the agents to report their state" : Words.list(stuck));
  }
}
