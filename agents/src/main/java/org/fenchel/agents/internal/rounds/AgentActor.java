package org.fenchel.agents.internal.rounds;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.SchedulerActor;
import org.jspecify.annotations.Nullable;

/**
 * Holds an agent, or a block of them, and takes it through the announced rounds. It finishes a
 * round as soon as its own neighbours' messages are in, whatever the other agents are doing.
 */
public final class AgentActor extends ExtensibleBehavior<AgentActor.Command> {
  /**
   * What an agent actor accepts. A second interface on these records would make every type check
   * slow.
   */
  public sealed interface Command {}

  /**
   * The links of the coming rounds, those of them that are reported, and the way to every actor.
   */
  public record Plan(SchedulerActor.Batch batch, int[] reported, Directory actors)
      implements Command {}

  /** A neighbour's message for the round that follows {@code roundsDone}. */
  public record Value(int roundsDone, int slot, double[] message) implements Command {}

  /** All that one block has for another in that round. */
  public record Parcel(int roundsDone, int[] slots, double[][] messages) implements Command {}

  /** Delivers mail to the actor with a number, wherever it runs. */
  public interface Directory {
    void tell(int actor, Command mail);
  }

  /** What all agent actors of a run have in common. */
  public record Setting(Cast cast, Packing packing, Observer observer, Board board) {}

  private final Setting setting;
  private final int actor;
  private final Deque<Plan> plans = new ArrayDeque<>(Cadence.BATCHES_AHEAD);
  private final List<Command> early = new ArrayList<>();

  private final Block agents;
  private @Nullable Samples samples;
  private int sampled;

  /** The rounds done before the one whose messages are awaited, or −1 between rounds. */
  private int openRound = -1;

  private AgentActor(Setting setting, int actor) {
    this.setting = setting;
    this.actor = actor;
    setting.board().post(actor, setting.cast().roundsDone(), Board.Phase.BETWEEN_ROUNDS);
    agents =
        new Block(setting.cast(), setting.packing().first(actor), setting.packing().size(actor));
    report(new int[] {agents.roundsDone()});
  }

  /** The actor starts its agents at once, and reports their first state. */
  public static Behavior<Command> create(Setting setting, int actor) {
    return Behaviors.setup(
        context -> {
          try {
            return new AgentActor(setting, actor);
          } catch (RuntimeException | Error cause) {
            return failed(setting, actor, cause);
          }
        });
  }

  @Override
  public Behavior<Command> receive(TypedActorContext<Command> context, Command command) {
    try {
      if (command instanceof Plan plan) {
        plans.add(plan);
        advance();
      } else {
        onMail(command);
      }
      return Behaviors.same();
    } catch (RuntimeException | Error cause) {
      return failed(setting, actor, cause);
    }
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
    return Behaviors.unhandled();
  }

  /** A restart would lose w_i and silently break the sum, so the agent stays down. */
  private static Behavior<Command> failed(Setting setting, int actor, Throwable cause) {
    setting
        .observer()
        .fail(
            cause instanceof AgentFailure known
                ? known
                : new AgentFailure(
                    setting.cast().agentAt().applyAsInt(setting.packing().first(actor)),
                    setting.board().roundsDone(actor),
                    cause));
    return Behaviors.ignore();
  }

  private void onMail(Command mail) {
    if (!unpack(mail)) {
      early.add(mail);
    } else if (agents.hasEveryMessage()) {
      advance();
    }
  }

  /** Hands mail to the agents, unless it is for a later round. */
  private boolean unpack(Command mail) {
    if (mail instanceof Value value && value.roundsDone() == openRound) {
      agents.receive(value.slot(), value.message());
      return true;
    }
    if (mail instanceof Parcel parcel && parcel.roundsDone() == openRound) {
      for (int k = 0; k < parcel.slots().length; k++) {
        agents.receive(parcel.slots()[k], parcel.messages()[k]);
      }
      return true;
    }
    return false;
  }

  private void advance() {
    while (!plans.isEmpty() && !setting.board().isClosed()) {
      if (openRound < 0) {
        open(plans.element());
      }
      if (!agents.hasEveryMessage()) {
        return;
      }
      close();
    }
  }

  private void open(Plan plan) {
    int done = agents.roundsDone();
    Adjacency links = plan.batch().rounds().get(done - plan.batch().firstRound());
    if (setting.packing().perActor() == 1) {
      agents.send(
          links, (seat, slot, message) -> plan.actors().tell(seat, new Value(done, slot, message)));
    } else {
      Parcels parcels = new Parcels(setting.packing());
      agents.send(links, parcels);
      parcels.dispatch(done, plan.actors());
    }
    openRound = done;
    int kept = 0;
    for (int k = 0; k < early.size(); k++) {
      if (!unpack(early.get(k))) {
        early.set(kept++, early.get(k));
      }
    }
    while (early.size() > kept) {
      early.remove(early.size() - 1);
    }
    setting.board().post(actor, done, Board.Phase.WAITING);
  }

  private void close() {
    openRound = -1;
    setting.board().post(actor, agents.roundsDone(), Board.Phase.COMPUTING);
    agents.update();
    int done = agents.roundsDone();
    int[] reported = plans.element().reported();
    if (done == reported[sampled] && report(reported)) {
      plans.remove();
    }
    setting.board().post(actor, done, Board.Phase.BETWEEN_ROUNDS);
  }

  /** Samples the next of these rounds. After the last, it sends them all and returns true. */
  private boolean report(int[] rounds) {
    Samples open = samples == null ? agents.blankSamples(rounds) : samples;
    agents.sample(open, sampled++);
    if (sampled < rounds.length) {
      samples = open;
      return false;
    }
    setting.observer().report(open.with(agents.save()));
    samples = null;
    sampled = 0;
    return true;
  }
}
