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
import java.util.function.Supplier;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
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

  /** A state that the clock or the workers have put together, and the events that led to it. */
  public record Assembled(Snapshot state, List<Event> events, Optional<Saved> saved)
      implements Command {}

  /**
   * An async run shortly before a row, after the first {@code events} of those that come with it.
   * The other fields are those of a {@link Checkpoint.Clock}.
   */
  public record Saved(int events, double[] state, int[] unsampled, SavedAgents agents) {}

  /** An agent is down. */
  public record Failed(AgentFailure failure) implements Command {}

  /** Ends the run at the last complete round. */
  public record Halt(StopReason stopReason) implements Command {}

  /** What the monitor needs to know of a run. */
  public record Setup(
      RoundEvaluator evaluator,
      Checkpointer checkpointer,
      SnapshotAssembler assembler,
      ReportSchedule reporting,
      Roster roster,
      CompletableFuture<Outcome> outcome) {}

  private static final String NO_CHECKPOINT = "cannot write the checkpoint";

  private final Setup setup;
  private final SnapshotAssembler assembler;
  private IntConsumer allow = round -> {};
  private int evaluated = -1;
  private int allowed;

  private @Nullable AgentFailure failure;

  private MonitorActor(Setup setup) {
    this.setup = setup;
    assembler = setup.assembler();
  }

  public static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(context -> new MonitorActor(setup).running());
  }

  private Behavior<Command> running() {
    return Behaviors.receive(Command.class)
        .onMessage(Report.class, report -> step(() -> onReport(report)))
        .onMessage(Assembled.class, assembled -> step(() -> onAssembled(assembled)))
        .onMessage(Start.class, start -> step(() -> onStart(start)))
        .onMessage(Failed.class, failed -> step(() -> onFailed(failed)))
        .onMessage(Halt.class, halt -> step(() -> Optional.of(halt.stopReason())))
        .build();
  }

  /** Handles a message, and ends the run if that gives a reason to, or throws. */
  private Behavior<Command> step(Supplier<Optional<StopReason>> handler) {
    Optional<StopReason> stopReason;
    try {
      stopReason = handler.get().or(this::dueFailure);
      if (stopReason.isEmpty()) {
        setup.checkpointer().storeIfDue(evaluated);
      }
    } catch (IOException cause) {
      stopReason = Optional.of(StopReason.failure(NO_CHECKPOINT, cause));
    } catch (WorkerLost lost) {
      stopReason = Optional.of(StopReason.of(lost));
    } catch (UncheckedIOException cause) {
      stopReason = Optional.of(StopReason.failure("cannot write the log", cause));
    } catch (RuntimeException | Error cause) {
      stopReason = Optional.of(StopReason.failure("the monitor failed", cause));
    }
    if (stopReason.isEmpty()) {
      return Behaviors.same();
    }
    setup.outcome().complete(conclude(stopReason.get()));
    return Behaviors.ignore();
  }

  private Outcome conclude(StopReason stopReason) {
    Outcome outcome = setup.evaluator().conclude(stopReason);
    try {
      setup.checkpointer().store(evaluated);
      return outcome;
    } catch (WorkerLost lost) {
      return outcome.failing(StopReason.of(lost));
    } catch (IOException | RuntimeException cause) {
      return outcome.failing(StopReason.failure(NO_CHECKPOINT, cause));
    }
  }

  private Optional<StopReason> onStart(Start start) {
    allow = start.allow();
    // The agents' first state may have overtaken this message.
    allow.accept(allowed);
    return Optional.empty();
  }

  private Optional<StopReason> onFailed(Failed failed) {
    if (failure == null || failed.failure().round() < failure.round()) {
      failure = failed.failure();
    }
    return Optional.empty();
  }

  private Optional<StopReason> onAssembled(Assembled assembled) {
    Snapshot state = assembled.state();
    List<Event> events = assembled.events();
    int before = assembled.saved().map(Saved::events).orElse(0);
    setup.evaluator().note(events.subList(0, before));
    long time = state.async().map(AsyncState::time).orElse(0L);
    assembled
        .saved()
        .ifPresent(
            saved ->
                offer(
                    state,
                    Optional.of(saved.agents),
                    Optional.of(new Checkpoint.Clock(time, saved.unsampled, saved.state))));
    setup.evaluator().note(events.subList(before, events.size()));
    return evaluate(state);
  }

  private void offer(
      Snapshot state, Optional<SavedAgents> agents, Optional<Checkpoint.Clock> clock) {
    setup.checkpointer().offer(state, agents, clock, setup.evaluator());
  }

  private Optional<StopReason> onReport(Report report) {
    assembler.add(report.samples());
    while (true) {
      Optional<Snapshot> state = assembler.next(agent -> true);
      Optional<StopReason> stopReason = state.flatMap(this::evaluate);
      if (state.isEmpty() || stopReason.isPresent()) {
        return stopReason;
      }
    }
  }

  private Optional<StopReason> evaluate(Snapshot state) {
    boolean first = evaluated < 0;
    evaluated = state.round();
    offer(state, assembler.memoryOf(evaluated), Optional.empty());
    Optional<StopReason> stopReason = setup.evaluator().evaluate(state);
    if (stopReason.isEmpty() && (first || setup.reporting().endsBatch(evaluated))) {
      allowed = setup.reporting().allowedAfter(evaluated);
      allow.accept(allowed);
      setup.evaluator().flush();
    }
    return stopReason;
  }

  /**
   * A failure waits for the batches before its own, which still complete and may meet a stop rule.
   */
  private Optional<StopReason> dueFailure() {
    if (failure == null) {
      return Optional.empty();
    }
    int round = failure.round();
    if (round > 0 && evaluated < round - 1 - (round - 1) % setup.reporting().batchRounds()) {
      return Optional.empty();
    }
    return Optional.of(
        StopReason.failure(
            setup.roster().describe(failure.agent()) + " failed in round " + round,
            requireNonNull(failure.getCause())));
  }
}
