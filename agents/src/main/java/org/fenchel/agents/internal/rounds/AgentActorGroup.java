package org.fenchel.agents.internal.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.stream.IntStream;
import org.fenchel.topology.internal.schedule.SchedulerActor;

/** The agent actors of one process: those that the setting's table lists. */
public final class AgentActorGroup implements AgentActor.Directory {
  private final int first;
  private final List<ActorRef<AgentActor.Command>> actors;
  private final AgentActor.Directory elsewhere;

  /** Spawns the actors. Mail for any others goes {@code elsewhere}. */
  public AgentActorGroup(
      ActorContext<?> context,
      Props props,
      AgentActor.Setup setting,
      AgentActor.Directory elsewhere) {
    first = setting.progress().first();
    this.elsewhere = elsewhere;
    actors =
        IntStream.range(first, setting.progress().end())
            .mapToObj(actor -> context.spawnAnonymous(AgentActor.create(setting, actor), props))
            .toList();
  }

  /** Tells every actor the coming rounds, and which of them to report. */
  public void announce(SchedulerActor.Batch batch, int[] reported) {
    AgentActor.Plan plan = new AgentActor.Plan(batch, reported, this);
    actors.forEach(actor -> actor.tell(plan));
  }

  @Override
  public void tell(int actor, AgentActor.Command mail) {
    if (actor >= first && actor < first + actors.size()) {
      actors.get(actor - first).tell(mail);
    } else {
      elsewhere.tell(actor, mail);
    }
  }

  public void stop(ActorContext<?> context) {
    actors.forEach(context::stop);
  }
}
