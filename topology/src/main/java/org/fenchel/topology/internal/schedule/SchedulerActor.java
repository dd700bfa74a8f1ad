package org.fenchel.topology.internal.schedule;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.function.Consumer;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.ComputedList;

/**
 * Announces the link sets, as far as it is allowed to. Nobody can work on a round before it is
 * announced, so the allowance bounds every mailbox.
 */
public final class SchedulerActor {
  /** What the scheduler accepts. */
  public sealed interface Command {}

  /** Allows the rounds before {@code endRound}. */
  public record RunUntil(int endRound) implements Command {}

  /**
   * The links of consecutive rounds. As announced, they are listed only when they are read, which
   * must happen at once.
   */
  public record Batch(int firstRound, List<Adjacency> rounds) {}

  private final Neighbourhoods neighbourhoods;
  private final int batchRounds;
  private final Consumer<Batch> announce;
  private int nextRound;

  private SchedulerActor(
      Neighbourhoods neighbourhoods, int firstRound, int batchRounds, Consumer<Batch> announce) {
    this.neighbourhoods = neighbourhoods;
    nextRound = firstRound;
    this.batchRounds = batchRounds;
    this.announce = announce;
  }

  /**
   * A scheduler that hands {@code announce} the rounds from {@code firstRound} on, in batches that
   * end at multiples of {@code batchRounds}.
   */
  public static Behavior<Command> create(
      Neighbourhoods neighbourhoods, int firstRound, int batchRounds, Consumer<Batch> announce) {
    return Behaviors.setup(
        context ->
            new SchedulerActor(neighbourhoods, firstRound, batchRounds, announce).announcing());
  }

  private Behavior<Command> announcing() {
    return Behaviors.receive(Command.class).onMessage(RunUntil.class, this::onRunUntil).build();
  }

  private Behavior<Command> onRunUntil(RunUntil allowed) {
    while (nextRound < allowed.endRound()) {
      int end =
          nextRound
              + Math.min(batchRounds - nextRound % batchRounds, allowed.endRound() - nextRound);
      int first = nextRound;
      announce.accept(
          new Batch(first, new ComputedList<>(end - first, k -> neighbourhoods.at(first + k))));
      nextRound = end;
    }
    return Behaviors.same();
  }
}
