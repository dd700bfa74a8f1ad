package org.fenchel.simulator.internal.monitor;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.Event;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates what the agents report, paces the run, and ends it. Agents may be rounds ahead by
 * then, but the outcome is the state that they reported for the stop round.
 */
public final class MonitorActor {
  /** What the monitor accepts. */
  public sealed interface Command {}

  /** Begins the run. {@code allow} lets the agents go as far as the round it is given. */
  public record Start(IntConsumer allow) implements Command {}

  /** One actor's samples. */
  public record Report(Samples samples) implements Command {}

  /** A state that the clock has put together, and the events that led to it. */
  public record Whole(Snapshot state, List<Event> events) implements Command {}

  /** An agent is down. */
  public record Failed(AgentFailure failure) implements Command {}

  /** Ends the run at the last complete round. */
  public record Halt(Ending ending) implements Command {}

  /** What the monitor needs to know of a run. */
  public record Setting(
      Referee referee,
      Keeper keeper,
      Assembly assembly,
      Cadence cadence,
      Roster roster,
      CompletableFuture<Outcome> outcome) {}

  private static final String NO_CHECKPOINT = "cannot write the checkpoint";

  private final Setting setting;
  private final Assembly assembly;
  private IntConsumer allow = round -> {};
  private int judged = -1;
  private int allowed;
  private boolean unstored;
  private @Nullable AgentFailure failure;

  private MonitorActor(Setting setting) {
    this.setting = setting;
    assembly = setting.assembly();
  }

  public static Behavior<Command> create(Setting setting) {
    return Behaviors.setup(
        context -> Behaviors.receiveMessage(new MonitorActor(setting)::onCommand));
  }

  private Behavior<Command> onCommand(Command command) {
    Optional<Ending> ending;
    try {
      ending = handle(command).or(this::dueFailure);
      if (ending.isEmpty() && unstored) {
        unstored = false;
        setting.keeper().storeIfDue(judged);
      }
    } catch (IOException cause) {
      ending = Optional.of(Ending.failure(NO_CHECKPOINT, cause));
    } catch (UncheckedIOException cause) {
      ending = Optional.of(Ending.failure("cannot write the log", cause));
    } catch (RuntimeException | Error cause) {
      ending = Optional.of(Ending.failure("the monitor failed", cause));
    }
    if (ending.isEmpty()) {
      return Behaviors.same();
    }
    setting.outcome().complete(conclude(ending.get()));
    return Behaviors.ignore();
  }

  private Outcome conclude(Ending ending) {
    Outcome outcome = setting.referee().conclude(ending);
    try {
      setting.keeper().store(judged);
      return outcome;
    } catch (IOException cause) {
      return outcome.status() == Status.FAILED
          ? outcome
          : new Outcome(Ending.failure(NO_CHECKPOINT, cause), outcome.last());
    }
  }

  private Optional<Ending> handle(Command command) {
    if (command instanceof Report report) {
      assembly.add(report.samples());
      return judgeWholeRounds();
    }
    if (command instanceof Whole whole) {
      setting.referee().note(whole.events());
      return judge(whole.state());
    }
    if (command instanceof Start start) {
      allow = start.allow();
      // The agents' first state may have overtaken this message.
      allow.accept(allowed);
    } else if (command instanceof Failed failed
        && (failure == null || failed.failure().round() < failure.round())) {
      failure = failed.failure();
    }
    return command instanceof Halt halt ? Optional.of(halt.ending()) : Optional.empty();
  }

  private Optional<Ending> judgeWholeRounds() {
    while (true) {
      Optional<Snapshot> state = assembly.next(agent -> true);
      Optional<Ending> ending = state.flatMap(this::judge);
      if (state.isEmpty() || ending.isPresent()) {
        return ending;
      }
    }
  }

  private Optional<Ending> judge(Snapshot state) {
    boolean first = judged < 0;
    judged = state.round();
    assembly
        .memoryOf(judged)
        .ifPresent(
            agents -> {
              setting.keeper().offer(state, agents, setting.referee());
              unstored = true;
            });
    Optional<Ending> ending = setting.referee().judge(state);
    if (ending.isEmpty() && (first || setting.cadence().endsBatch(judged))) {
      allowed = setting.cadence().allowedAfter(judged);
      allow.accept(allowed);
      setting.referee().flush();
    }
    return ending;
  }

  /**
   * A failure waits for the batches before its own, which still complete and may meet a stop rule.
   */
  private Optional<Ending> dueFailure() {
    if (failure == null) {
      return Optional.empty();
    }
    int round = failure.round();
    if (round > 0 && judged < round - 1 - (round - 1) % setting.cadence().batchRounds()) {
      return Optional.empty();
    }
    return Optional.of(
        Ending.failure(
            setting.roster().describe(failure.agent()) + " failed in round " + round,
            requireNonNull(failure.getCause())));
  }
}
