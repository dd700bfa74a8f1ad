package org.fenchel.simulator.internal.engine.async;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/** Async mode: a clock actor, and an actor for each agent. */
public final class AsyncEngine implements Engine {

  private final Experiment experiment;
  private final AsyncSpec spec;
  private final ReportSchedule reporting;
  private final Heartbeat heartbeat;
  private final Parallelism parallelism;

  public AsyncEngine(Experiment experiment, AsyncSpec spec, Parallelism parallelism) {
    this.parallelism = parallelism;
    this.experiment = experiment;
    this.spec = spec;
    // Nobody knows beforehand which round will be the last to finish within stop.time.
    reporting =
        Engine.reportingOf(experiment, spec.keepsRounds() && spec.timeLimit() < Delay.FOREVER);
    heartbeat = new Heartbeat(experiment.roster().size());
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
    return AgentOrdering.byNumber(experiment.roster().size());
  }

  @Override
  public String akkaSettings() {
    return spec.wallClock() ? "akka.scheduler.tick-duration = 1ms" : "";
  }

  @Override
  public IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    ClockActor.Setup setup =
        new ClockActor.Setup(
            experiment, reporting, parallelism.packing(), monitor::tell, heartbeat);
    ActorRef<ClockActor.Command> clock =
        context.spawn(ClockActor.create(setup, spec::start), "clock");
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
