package org.fenchel.simulator.internal.setup.problem;

import java.util.List;
import java.util.Set;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.simulator.internal.input.data.Agreement;
import org.fenchel.simulator.internal.input.data.Encoding;
import org.fenchel.simulator.internal.input.data.Schema;
import org.fenchel.simulator.internal.input.data.SiteFile;

/**
 * What a worker tells of its own files, in the order of these calls. With {@link HeldRows} and the
 * agents' states, these answers are all that leaves a site, and docs/sites.md lists them. Sums come
 * as the layers of {@link ExactSums}, and each file adds one rounded term to them.
 */
public interface Site {
  /** Empty without {@code --data}. */
  List<SiteFile.Listing> open(SiteFile.Keys keys);

  /** Has it show its columns in its own output, since they differ from another site's. */
  void showColumns();

  Schema columns(String file);

  SiteFile.Counts align(Schema first);

  SiteFile.Names names(Set<Integer> categorical);

  void adopt(Agreement agreement);

  /** For each file, the rows of each class. A regression has one class. */
  int[][] classCounts();

  /**
   * Sets the test rows aside, and returns how many they are.
   *
   * @param before for each file and class, its rows in the files before, at any site
   */
  int holdOut(double share, long seed, int[] totals, int[][] before);

  /** {@link Encoding#totals}. */
  double[][] totals();

  /** {@link Standardization#moments}. */
  double[][] moments(Encoding encoding, double[] centres, double[] scales);

  /** Gives each file's rows to an agent. Further agents get none. */
  void deal(Model model, LossType loss, int[] agents);

  /** {@link TestSet#totals}. */
  double[][] test(int which, List<double[]> models);
}
