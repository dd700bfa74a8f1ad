package org.fenchel.agents.internal.rounds;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.SchedulerActor;
import org.jspecify.annotations.Nullable;

/**
 * Holds an agent and takes it through the announced rounds. It finishes a round as soon as its own
 * neighbours' messages are in, whatever the other agents are doing.
 */
public final class AgentActor {
  /** What an agent actor accepts. */
  public sealed interface Command {}

  /** The links of the coming rounds, and the address of every actor. */
  public record Plan(SchedulerActor.Batch batch, List<ActorRef<Command>> actors)
      implements Command {}

  /** A neighbour's message for the round that follows {@code roundsDone}. */
  record Value(int roundsDone, int slot, double[] message) implements Command {}

  /** What all agent actors of a run have in common. */
  public record Setting(
      Population population, Packing packing, Cadence cadence, Observer observer, Board board) {}

  private final Setting setting;
  private final int actor;
  private final Deque<Plan> plans = new ArrayDeque<>(Cadence.BATCHES_AHEAD);
  private final List<Value> early = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private @Nullable Block block;
  private boolean roundOpen;

  private AgentActor(Setting setting, int actor) {
    this.setting = setting;
    this.actor = actor;
  }

  public static Behavior<Command> create(Setting setting, int actor) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new AgentActor(setting, actor)::onCommand));
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      if (command instanceof Value value) {
        onValue(value);
      } else if (command instanceof Plan plan) {
        onPlan(plan);
      }
      return Behaviors.same();
    } catch (AgentFailure failure) {
      return failed(failure);
    } catch (RuntimeException | Error cause) {
      return failed(
          new AgentFailure(
              setting.packing().first(actor), setting.board().roundsDone(actor) + 1, cause));
    }
  }

  /** A restart would lose w_i and silently break the sum, so the agent stays down. */
  private Behavior<Command> failed(AgentFailure failure) {
    setting.observer().fail(failure);
    return Behaviors.ignore();
  }

  private void onPlan(Plan plan) {
    plans.add(plan);
    if (block == null) {
      Packing packing = setting.packing();
      block =
          new Block(
              setting.population(),
              packing.first(actor),
              packing.size(actor),
              plan.batch().rounds().get(0));
      setting.observer().report(List.of(block.sample()));
    }
    advance(block);
  }

  private void onValue(Value value) {
    if (block != null && roundOpen && value.roundsDone() == block.roundsDone()) {
      block.receive(value.slot(), value.message());
      advance(block);
    } else {
      early.add(value);
    }
  }

  private void advance(Block agents) {
    while (!plans.isEmpty()) {
      if (!roundOpen) {
        openRound(agents, plans.element());
      }
      if (!agents.hasEveryMessage()) {
        return;
      }
      closeRound(agents);
    }
  }

  private void openRound(Block agents, Plan plan) {
    int done = agents.roundsDone();
    Adjacency links = plan.batch().rounds().get(done - plan.batch().firstRound());
    agents.send(
        links,
        (receiver, slot, message) ->
            plan.actors()
                .get(setting.packing().actorOf(receiver))
                .tell(new Value(done, slot, message)));
    int kept = 0;
    for (int k = 0; k < early.size(); k++) {
      Value value = early.get(k);
      if (value.roundsDone() == done) {
        agents.receive(value.slot(), value.message());
      } else {
        early.set(kept++, value);
      }
    }
    early.subList(kept, early.size()).clear();
    roundOpen = true;
    setting.board().post(actor, done, Board.Phase.WAITING);
  }

  private void closeRound(Block agents) {
    roundOpen = false;
    setting.board().post(actor, agents.roundsDone(), Board.Phase.COMPUTING);
    agents.update();
    int done = agents.roundsDone();
    if (setting.cadence().reports(done)) {
      samples.add(agents.sample());
    }
    setting.board().post(actor, done, Board.Phase.BETWEEN_ROUNDS);
    if (setting.cadence().endsBatch(done)) {
      setting.observer().report(List.copyOf(samples));
      samples.clear();
      plans.remove();
    }
  }
}
