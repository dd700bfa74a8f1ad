package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.LinkWeights;

/** Examples 1 and 2 of Wu and Lu. */
public enum PaperWeights implements LinkWeights {
  LAPLACIAN {
    @Override
    public double weight(double load, double otherLoad) {
      return 1;
    }
  },
  METROPOLIS {
    @Override
    public double weight(double load, double otherLoad) {
      return 1 / Math.max(load, otherLoad);
    }
  }
}
