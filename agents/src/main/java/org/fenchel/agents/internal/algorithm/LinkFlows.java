package org.fenchel.agents.internal.algorithm;

import java.util.ArrayList;
import java.util.List;

/**
 * Something whose w_i is made of flows over links, on which the two ends may differ for a while.
 * What it books here enters its own w and leaves the other end's, so the booked flows cancel.
 */
public interface LinkFlows {
  /** Takes one link's flow, as {@code factor} times a vector. */
  interface Sink {
    void book(int other, double factor, double[] vector);
  }

  void book(Sink sink);

  /** For each link, the other end and then the flow. */
  default double[] packedFlows() {
    List<double[]> links = new ArrayList<>();
    book(
        (other, factor, vector) -> {
          double[] link = new double[1 + vector.length];
          link[0] = other;
          for (int c = 0; c < vector.length; c++) {
            link[1 + c] = factor * vector[c];
          }
          links.add(link);
        });
    int width = links.isEmpty() ? 0 : links.get(0).length;
    double[] packed = new double[links.size() * width];
    for (int k = 0; k < links.size(); k++) {
      System.arraycopy(links.get(k), 0, packed, k * width, width);
    }
    return packed;
  }
}
