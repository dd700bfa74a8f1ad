package org.fenchel.simulator.internal.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.agents.internal.rounds.Board;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.agents.internal.rounds.Observer;
import org.fenchel.agents.internal.rounds.Sample;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** Synchronous rounds: a scheduler actor, and an actor for each agent. */
final class RoundsEngine implements Engine {
  /**
   * Below this many operations a round, handing messages between threads costs more than it gains.
   */
  private static final double WORK_FOR_THREADS = 100_000;

  private final Experiment experiment;
  private final Packing packing;
  private final Cadence cadence;
  private final Board board;
  private final double work;

  RoundsEngine(Experiment experiment) {
    this.experiment = experiment;
    Population population = experiment.method().population();

    work = experiment.problem().work();
    packing = new Packing(population.size(), 1);
    cadence = Engine.cadenceOf(experiment, false);
    board = new Board(packing.actors());
  }

  @Override
  public Cadence cadence() {
    return cadence;
  }

  @Override
  public int bestThreads() {
    return work < WORK_FOR_THREADS ? 1 : Runtime.getRuntime().availableProcessors();
  }

  @Override
  public IntConsumer spawn(ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    AgentActor.Setting setting =
        new AgentActor.Setting(
            experiment.method().population(), packing, cadence, new Forwarder(monitor), board);
    List<ActorRef<AgentActor.Command>> agents =
        IntStream.range(0, packing.actors())
            .mapToObj(actor -> context.spawn(AgentActor.create(setting, actor), "agent-" + actor))
            .toList();
    ActorRef<SchedulerActor.Command> scheduler =
        context.spawn(
            SchedulerActor.create(
                experiment.network().schedule(),
                cadence.batchRounds(),
                batch -> {
                  AgentActor.Plan plan = new AgentActor.Plan(batch, agents);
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
    return new Stall(board, packing, experiment.network().schedule(), experiment.roster())
        .describe();
  }

  private record Forwarder(ActorRef<MonitorActor.Command> monitor) implements Observer {
    @Override
    public void report(List<Sample> samples) {
      monitor.tell(new MonitorActor.Report(samples));
    }

    @Override
    public void fail(AgentFailure failure) {
      monitor.tell(new MonitorActor.Failed(failure));
    }
  }
}
