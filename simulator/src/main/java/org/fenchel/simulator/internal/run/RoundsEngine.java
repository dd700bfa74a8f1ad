package org.fenchel.simulator.internal.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.agents.internal.rounds.Board;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.agents.internal.rounds.Observer;
import org.fenchel.agents.internal.rounds.Samples;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.Seating;
import org.fenchel.topology.internal.schedule.Neighbourhoods;
import org.fenchel.topology.internal.schedule.Schedule;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** Synchronous rounds: a scheduler actor, and an actor for each agent. */
final class RoundsEngine implements Engine {
  private final Experiment experiment;
  private final Layout layout;
  private final Packing packing;
  private final Seating seating;
  private final Cadence cadence;
  private final Board board;

  RoundsEngine(Experiment experiment, Layout layout) {
    this.experiment = experiment;
    this.layout = layout;
    packing = layout.packing();
    Schedule schedule = experiment.network().schedule();
    seating = Seating.byNeighbourhood(schedule.allLinks().orElseGet(() -> schedule.links(0)));
    cadence = Engine.cadenceOf(experiment, false);
    board = new Board(packing.actors());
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
    return seating;
  }

  @Override
  public String akkaSettings() {
    // The actor that was just sent a message runs next, while that message is still in the cache.
    return "akka.actor.default-dispatcher.fork-join-executor.task-peeking-mode = LIFO";
  }

  @Override
  public void close() {
    board.close();
  }

  @Override
  public IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    AgentActor.Setting setting =
        new AgentActor.Setting(
            experiment.method().population(),
            seating::agentAt,
            packing,
            new Forwarder(monitor),
            board);
    List<ActorRef<AgentActor.Command>> agents =
        IntStream.range(0, packing.actors())
            .mapToObj(actor -> context.spawn(AgentActor.create(setting, actor), "agent-" + actor))
            .toList();
    ActorRef<SchedulerActor.Command> scheduler =
        context.spawn(
            SchedulerActor.create(
                new Neighbourhoods(experiment.network().schedule(), seating),
                cadence.batchRounds(),
                batch -> {
                  AgentActor.Plan plan =
                      new AgentActor.Plan(
                          batch,
                          cadence.reportsAfter(batch.firstRound()),
                          (actor, mail) -> agents.get(actor).tell(mail));
                  agents.forEach(agent -> agent.tell(plan));
                }),
            "scheduler");
    context.watch(scheduler);
    return round -> scheduler.tell(new SchedulerActor.RunUntil(round));
  }

  @Override
  public long pulse() {
    return board.pulse();
  }

  @Override
  public String describeStall() {
    return new Stall(board, packing, seating, experiment.network().schedule(), experiment.roster())
        .describe();
  }

  private record Forwarder(ActorRef<MonitorActor.Command> monitor) implements Observer {
    @Override
    public void report(Samples samples) {
      monitor.tell(new MonitorActor.Report(samples));
    }

    @Override
    public void fail(AgentFailure failure) {
      monitor.tell(new MonitorActor.Failed(failure));
    }
  }
}
