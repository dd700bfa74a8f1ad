package org.fenchel.agents.internal.theory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fenchel.agents.internal.linalg.Spectrum;
import org.fenchel.topology.internal.graph.LinkSet;

/** The spectrum of a link set's Laplacian. */
final class Laplacian {
  private Laplacian() {}

  /** The largest eigenvalue, for at least one link. */
  static double largestEigenvalue(LinkSet links) {
    double[] eigenvalues = eigenvalues(links);
    return eigenvalues[eigenvalues.length - 1];
  }

  /** In ascending order, leaving out agents that have no link. */
  static double[] eigenvalues(LinkSet links) {
    int[] ends =
        IntStream.range(0, links.size())
            .flatMap(link -> IntStream.of(links.from(link), links.to(link)))
            .distinct()
            .sorted()
            .toArray();
    DMatrixRMaj laplacian = new DMatrixRMaj(ends.length, ends.length);
    for (int link = 0; link < links.size(); link++) {
      int i = Arrays.binarySearch(ends, links.from(link));
      int j = Arrays.binarySearch(ends, links.to(link));
      laplacian.add(i, i, 1);
      laplacian.add(j, j, 1);
      laplacian.add(i, j, -1);
      laplacian.add(j, i, -1);
    }
    return Spectrum.of(laplacian);
  }
}
