package org.fenchel.simulator.internal.engine.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.BiConsumer;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.agents.internal.rounds.Board;
import org.fenchel.agents.internal.rounds.Cast;
import org.fenchel.agents.internal.rounds.Troupe;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.topology.internal.graph.Seating;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** All agent actors in this process. */
public record LocalHosts(Lineup lineup, Board board) implements Hosts {
  public LocalHosts(Lineup lineup) {
    this(lineup, new Board(0, lineup.packing().actors()));
  }

  @Override
  public BiConsumer<SchedulerActor.Batch, int[]> start(
      ActorContext<Void> context, ActorRef<MonitorActor.Command> monitor) {
    Population population = lineup.experiment().method().population();
    Seating seating = lineup.seating();
    Cast cast =
        new Cast(
            population.layout(),
            seating::agentAt,
            seat -> population.start().apply(seating.agentAt(seat)).restored(lineup.saved(seat)),
            lineup.roundsDone());
    AgentActor.Directory nobody =
        (actor, mail) -> {
          throw new IndexOutOfBoundsException(actor);
        };
    return new Troupe(
            context,
            Props.empty(),
            new AgentActor.Setting(cast, lineup.packing(), new Forwarder(monitor), board),
            nobody)
        ::announce;
  }

  @Override
  public long pulse() {
    return board.pulse();
  }

  @Override
  public String describeStall() {
    return new Stall(
            board,
            lineup.packing(),
            lineup.seating(),
            lineup.experiment().network().schedule(),
            lineup.experiment().roster())
        .describe();
  }

  @Override
  public void close() {
    board.close();
  }
}
