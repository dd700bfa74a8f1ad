package org.fenchel.simulator.internal.engine.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.function.BiConsumer;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.agents.internal.rounds.AgentActorGroup;
import org.fenchel.agents.internal.rounds.PlacedAgents;
import org.fenchel.agents.internal.rounds.ProgressTable;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.topology.internal.graph.AgentOrdering;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** All agent actors in this process. */
public record LocalHosts(RoundsPlan plan, ProgressTable progress) implements Hosts {
  public LocalHosts(RoundsPlan plan) {
    this(plan, new ProgressTable(0, plan.packing().actors()));
  }

  @Override
  public BiConsumer<SchedulerActor.Batch, int[]> start(
      ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    Population population = plan.experiment().method().population();
    AgentOrdering ordering = plan.ordering();
    PlacedAgents placed =
        new PlacedAgents(
            population.layout(),
            ordering::agentAt,
            rank ->
                population
                    .starter()
                    .start(ordering.agentAt(rank), plan.roundsDone())
                    .restored(plan.saved(rank)),
            plan.roundsDone());
    AgentActor.Directory nobody =
        (actor, mail) -> {
          throw new IndexOutOfBoundsException(actor);
        };
    AgentActorGroup actors =
        new AgentActorGroup(
            context,
            Props.empty(),
            new AgentActor.Setup(placed, plan.packing(), new Forwarder(monitor), progress),
            nobody);
    return (batch, reported) ->
        actors.announce(
            new SchedulerActor.Batch(batch.firstRound(), List.copyOf(batch.rounds())), reported);
  }

  @Override
  public long heartbeat() {
    return progress.heartbeat();
  }

  @Override
  public String describeStall() {
    return new StallDiagnosis(
            progress,
            plan.packing(),
            plan.ordering(),
            plan.experiment().topology().schedule(),
            plan.experiment().roster())
        .describe();
  }

  @Override
  public void close() {
    progress.close();
  }
}
