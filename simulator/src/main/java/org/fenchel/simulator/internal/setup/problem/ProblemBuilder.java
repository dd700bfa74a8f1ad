package org.fenchel.simulator.internal.setup.problem;

import java.util.Optional;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.DataSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * Builds a scenario's problem. Its files are read on construction, since they may fix the agents.
 */
public sealed interface ProblemBuilder
    permits FitBuilder,
        GeneratedBuilder,
        SiteBuilder,
        TermsBuilder,
        AllocationBuilder,
        ProgramBuilder {
  static ProblemBuilder of(Scenario scenario, Workers workers, Diagnostics diagnostics) {
    ProblemSpec.Kind kind = scenario.problem().kind();
    if (kind instanceof ProblemSpec.Fit fit) {
      if (fit.data().origin() instanceof DataSpec.FromFile file) {
        return file.onWorkers()
            ? new SiteBuilder(scenario, fit, file, workers, diagnostics)
            : new FitBuilder(scenario, fit, file, diagnostics);
      }
      return new GeneratedBuilder(
          scenario, fit, (DataSpec.Generated) fit.data().origin(), workers, diagnostics);
    }
    if (kind instanceof ProblemSpec.Program program) {
      return new ProgramBuilder(scenario, program, diagnostics);
    }
    return kind instanceof ProblemSpec.Terms terms
        ? new TermsBuilder(scenario, terms)
        : new AllocationBuilder(scenario, (ProblemSpec.Dispatch) kind, diagnostics);
  }

  /** The agents, if the problem or the network's file fixes them. */
  Optional<Roster> roster(Optional<Roster> ofNetwork);

  int dimension();

  ChangingProblem build(Roster roster, Schedule schedule);

  /** Whether this process has the data of so many agents. */
  default boolean holdsRows(int agents) {
    return true;
  }

  /** Present if workers need not be sent their rows. */
  default Optional<WorkerRows> workerRows() {
    return Optional.empty();
  }

  /** The graph that it calls for. Only a program has one. */
  default LinkSet graph(Roster roster) {
    throw new IllegalStateException("the scenario takes shared rows only for a program");
  }

  /** The features as {@link #build} read and scaled them. */
  default Features features() {
    return Features.NONE;
  }

  /** Adds the keys that the files have settled. */
  default ResolvedKeys settle(ResolvedKeys keys) {
    return keys;
  }

  /** Refuses a list with one entry per agent that does not fit the network. */
  static void requireSize(Roster ofNetwork, int entries, String noun, SourceLocation location) {
    if (ofNetwork.size() != entries) {
      throw location.error(
          "there are "
              + Words.count(entries, noun)
              + ", but the network has "
              + ofNetwork.size()
              + " agents");
    }
  }
}
