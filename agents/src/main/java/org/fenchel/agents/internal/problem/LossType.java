package org.fenchel.agents.internal.problem;

import org.fenchel.agents.Objective;
import org.fenchel.agents.internal.linalg.Rows;

/** Makes an agent's loss from its rows. */
public sealed interface LossType {
  Loss of(int agent, Rows rows);

  /** Whether the targets are labels. */
  boolean classifies();

  /** A sum over the rows. */
  record BuiltIn(ScalarLoss scalarLoss) implements LossType {
    @Override
    public Loss of(int agent, Rows rows) {
      return new RowLoss(rows, scalarLoss);
    }

    @Override
    public boolean classifies() {
      return scalarLoss.classifies();
    }
  }

  /** A plug-in's. */
  record Own(Objective objective) implements LossType {
    @Override
    public Loss of(int agent, Rows rows) {
      return SuppliedLoss.of(objective, agent, rows);
    }

    @Override
    public boolean classifies() {
      return objective.classifies();
    }
  }
}
