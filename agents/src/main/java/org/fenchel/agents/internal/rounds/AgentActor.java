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

  /**
   * A neighbour's message for the exchange that follows {@code exchangesDone}. Most methods have
   * one a round.
   */
  public record Value(int exchangesDone, int slot, double[] message) implements Command {}

  /** All that one block has for another in that exchange. */
  public record MessageBatch(int exchangesDone, int[] slots, double[][] messages)
      implements Command {}

  /** Delivers mail to the actor with a number, wherever it runs. */
  public interface Directory {
    void tell(int actor, Command mail);
  }

  /** What all agent actors of a run have in common. */
  public record Setup(
      PlacedAgents placed, Packing packing, Observer observer, ProgressTable progress) {}

  private final Setup setup;
  private final int actor;
  private final Deque<Plan> plans = new ArrayDeque<>(ReportSchedule.BATCHES_AHEAD);
  private final List<Command> early = new ArrayList<>();

  private final Block agents;
  private @Nullable Samples samples;
  private int sampled;

  /** The exchanges done before the one whose messages are awaited, or −1 between them. */
  private int openExchange = -1;

  private AgentActor(Setup setup, int actor) {
    this.setup = setup;
    this.actor = actor;
    setup.progress().post(actor, setup.placed().roundsDone(), ProgressTable.Phase.BETWEEN_ROUNDS);
    agents = new Block(setup.placed(), setup.packing().first(actor), setup.packing().size(actor));
    report(new int[] {agents.roundsDone()});
  }

  /** The actor starts its agents at once, and reports their first state. */
  public static Behavior<Command> create(Setup setup, int actor) {
    return Behaviors.setup(
        context -> {
          try {
            return new AgentActor(setup, actor);
          } catch (RuntimeException | Error cause) {
            return failed(setup, actor, cause);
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
      return failed(setup, actor, cause);
    }
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
    return Behaviors.unhandled();
  }

  /** A restart would lose w_i and silently break the sum, so the agent stays down. */
  private static Behavior<Command> failed(Setup setup, int actor, Throwable cause) {
    setup
        .observer()
        .fail(
            cause instanceof AgentFailure known
                ? known
                : new AgentFailure(
                    setup.placed().agentAt().applyAsInt(setup.packing().first(actor)),
                    setup.progress().roundsDone(actor),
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

  /** Hands mail to the agents, unless it is for a later exchange. */
  private boolean unpack(Command mail) {
    if (mail instanceof Value value && value.exchangesDone() == openExchange) {
      agents.receive(value.slot(), value.message());
      return true;
    }
    if (mail instanceof MessageBatch batch && batch.exchangesDone() == openExchange) {
      for (int k = 0; k < batch.slots().length; k++) {
        agents.receive(batch.slots()[k], batch.messages()[k]);
      }
      return true;
    }
    return false;
  }

  private void advance() {
    while (!plans.isEmpty() && !setup.progress().isClosed()) {
      if (openExchange < 0) {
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
    int exchange = agents.exchangesDone();
    if (setup.packing().perActor() == 1) {
      agents.send(
          links,
          (rank, slot, message) -> plan.actors().tell(rank, new Value(exchange, slot, message)));
    } else {
      MessageBatcher batcher = new MessageBatcher(setup.packing());
      agents.send(links, batcher);
      batcher.dispatch(exchange, plan.actors());
    }
    openExchange = exchange;
    int kept = 0;
    for (int k = 0; k < early.size(); k++) {
      if (!unpack(early.get(k))) {
        early.set(kept++, early.get(k));
      }
    }
    while (early.size() > kept) {
      early.remove(early.size() - 1);
    }
    setup.progress().post(actor, done, ProgressTable.Phase.WAITING);
  }

  private void close() {
    openExchange = -1;
    setup.progress().post(actor, agents.roundsDone(), ProgressTable.Phase.COMPUTING);
    boolean ended = agents.update();
    int done = agents.roundsDone();
    int[] reported = plans.element().reported();
    if (ended && done == reported[sampled] && report(reported)) {
      plans.remove();
    }
    setup.progress().post(actor, done, ProgressTable.Phase.BETWEEN_ROUNDS);
  }

  /** Samples the next of these rounds. After the last, it sends them all and returns true. */
  private boolean report(int[] rounds) {
    Samples open = samples == null ? agents.blankSamples(rounds) : samples;
    agents.sample(open, sampled++);
    if (sampled < rounds.length) {
      samples = open;
      return false;
    }
    setup.observer().report(open.with(agents.save()));
    samples = null;
    sampled = 0;
    return true;
  }
}
