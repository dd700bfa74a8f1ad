package org.fenchel.simulator.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.monitor.state.Snapshot;

/** Writes agents.csv: each agent's number, name and final state. */
public final class AgentsFile {
  private AgentsFile() {}

  public static void write(Writer out, Roster roster, Snapshot state) throws IOException {
    out.write("agent,name" + stateHeader(state.layout().dimension()));
    for (Snapshot part : state.parts()) {
      writeLines(out, roster, part);
    }
  }

  private static void writeLines(Writer out, Roster roster, Snapshot state) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int place = 0; place < state.agents(); place++) {
      line.setLength(0);
      line.append(state.number(place))
          .append(',')
          .append(Csv.text(roster.name(state.number(place))));
      out.append(appendState(line, state, place));
    }
  }

  /** The end of a header, for the cells of {@link #appendState}. */
  static String stateHeader(int dimension) {
    return IntStream.range(0, 2 * dimension)
        .mapToObj(c -> (c < dimension ? ",x_" : ",w_") + c % dimension)
        .collect(Collectors.joining("", "", "\n"));
  }

  /** Ends a line with an agent's x and w. */
  static StringBuilder appendState(StringBuilder line, Snapshot state, int place) {
    int dimension = state.layout().dimension();
    for (int c = 0; c < dimension; c++) {
      line.append(',').append(Csv.number(state.x(place, c)));
    }
    for (int c = 0; c < dimension; c++) {
      line.append(',').append(state.layout().dual() ? Csv.number(state.w(place, c)) : "");
    }
    return line.append('\n');
  }
}
