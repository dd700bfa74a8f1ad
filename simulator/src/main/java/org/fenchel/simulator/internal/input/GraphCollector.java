package org.fenchel.simulator.internal.input;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.topology.internal.graph.LinkSet;

/** A graph as a reader finds it, node by node and link by link. */
final class GraphCollector {
  private final TextFile file;
  private final TopologyFile.Options options;
  private final Ids ids;
  private final IntStream.Builder ends = IntStream.builder();
  private final BitSet declared = new BitSet();
  private final BitSet twoWay = new BitSet();
  private int links;

  GraphCollector(TextFile file, TopologyFile.Options options, boolean exactIds) {
    this.file = file;
    this.options = options;
    ids = new Ids(exactIds);
  }

  /** Returns false if the node was declared before. */
  boolean node(String id) {
    int code = ids.code(id);
    boolean fresh = !declared.get(code);
    declared.set(code);
    return fresh;
  }

  void link(String from, String to, boolean oneWay) {
    ends.add(ids.code(from)).add(ids.code(to));
    twoWay.set(links++, !oneWay);
  }

  /** For formats in which a link to an undeclared node is a slip. */
  void requireDeclared() {
    int stray = declared.nextClearBit(0);
    if (stray < ids.size()) {
      throw file.error(
          "an edge names the node " + Words.quote(ids.name(stray)) + ", but no node has that id");
    }
  }

  /** {@code statesDirection} says whether the format tells directed links from undirected ones. */
  LoadedTopology finish(
      String format, boolean statesDirection, String advice, Diagnostics diagnostics) {
    Ids.Numbering numbering = ids.sort(file, diagnostics);
    int[] agents = numbering.renumber(ends.build());
    LinkSet.Builder builder = LinkSet.builder(ids.size(), options.directed());
    for (int link = 0; link < links; link++) {
      if (twoWay.get(link)) {
        builder.addBothWays(agents[2 * link], agents[2 * link + 1]);
      } else {
        builder.add(agents[2 * link], agents[2 * link + 1]);
      }
    }
    LinkSet graph = builder.build();
    if (graph.size() == 0) {
      throw file.error("the file holds no link between two different nodes");
    }
    if (statesDirection && !options.directed() && twoWay.cardinality() < links) {
      diagnostics.warn(
          file.name()
              + " is directed, but its links are used both ways. Set topology.directed = true to"
              + " keep their direction.");
    }
    int dropped = links + (options.directed() ? twoWay.cardinality() : 0) - graph.size();
    diagnostics.note(
        file.name()
            + ": "
            + format
            + ", "
            + Words.count(ids.size(), "node")
            + ", "
            + Words.count(graph.size(), "link")
            + (dropped == 0
                ? ""
                : "; dropped " + Words.whole(dropped) + " as repeats or self-loops"));
    return new LoadedTopology(numbering.roster(), List.of(graph), Optional.empty(), advice);
  }
}
