package org.fenchel.simulator.internal.worker;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.RunTerms;
import org.fenchel.simulator.internal.monitor.state.Memory;

/** What a worker's agents are given, and what they start from. */
final class OwnAgents {
  private static final double[] NOTHING = {};

  private final RunTerms terms;
  private final RowStore rows;
  private final int[] byRank;
  private final int[] sorted;

  /** By place in {@code sorted}. Many agents may share an input. */
  private final LocalInput[] inputs;

  private final double[][] saved;
  private final Map<Integer, double[]> solvers;

  OwnAgents(
      RunTerms terms,
      List<ClusterMessage.AgentData> assigned,
      RowStore rows,
      CheckpointParts checkpoints) {
    this.terms = terms;
    this.rows = rows;
    byRank = assigned.stream().flatMapToInt(data -> IntStream.of(data.agents())).toArray();
    sorted = IntStream.of(byRank).sorted().toArray();
    inputs = new LocalInput[sorted.length];
    saved = new double[sorted.length][];
    solvers = new HashMap<>(terms.solvers());
    for (ClusterMessage.AgentData data : assigned) {
      for (int k = 0; k < data.agents().length; k++) {
        inputs[place(data.agents()[k])] = data.input();
        saved[place(data.agents()[k])] = data.saved().isEmpty() ? NOTHING : data.saved().get(k);
      }
    }
    terms.key().ifPresent(key -> checkpoints.read(key, terms.roundsDone(), this::restore));
  }

  private void restore(int[] agents, Memory.Whole memory) {
    IntStream.range(0, agents.length)
        .filter(k -> place(agents[k]) >= 0)
        .forEach(k -> saved[place(agents[k])] = memory.agents().of(k));
    memory.solvers().keySet().stream()
        .filter(agent -> place(agent) >= 0)
        .forEach(agent -> solvers.put(agent, memory.solvers().get(agent)));
  }

  /** Their numbers, in ascending order. */
  int[] sorted() {
    return sorted;
  }

  /** Negative for an agent of another worker. */
  int place(int agent) {
    return Arrays.binarySearch(sorted, agent);
  }

  /** The k-th in order of rank. */
  int ranked(int k) {
    return byRank[k];
  }

  LocalInput input(int agent) {
    LocalInput given = inputs[place(agent)];
    return terms.ownRows() ? given.of(agent, given.part().with(rows.of(agent))) : given;
  }

  /** An agent's memory, or nothing in a new run. It is given only once, so that it can be freed. */
  double[] takeSaved(int agent) {
    double[] memory = saved[place(agent)];
    saved[place(agent)] = NOTHING;
    return memory;
  }

  /** As in {@link Memory.Whole}. */
  Map<Integer, double[]> solvers() {
    return solvers;
  }
}
