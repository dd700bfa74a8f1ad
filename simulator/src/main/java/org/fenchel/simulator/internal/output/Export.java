package org.fenchel.simulator.internal.output;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.agents.internal.problem.SuppliedLoss;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Resolved;
import org.fenchel.simulator.internal.input.UnitsFile;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.text.Limits;
import org.fenchel.simulator.internal.text.Remarks;
import org.fenchel.simulator.internal.text.Words;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/** Writes an experiment's exact instance as plain files, and a scenario that reads them. */
public final class Export {
  private static final String DATA = "data.csv";
  private static final String LINKS = "links.txt";

  /** The files that an export may write. */
  public static final List<String> FILES = List.of(DATA, LINKS, RunFolder.SCENARIO);

  private final Experiment experiment;
  private final Schedule schedule;
  private final int rounds;

  /** Refuses an instance that would be too large to read back. */
  public Export(Experiment experiment, Remarks remarks) {
    this.experiment = experiment;
    schedule = experiment.network().schedule();
    if (experiment.problem() instanceof Consensus consensus
        && consensus.pooled().loss() instanceof SuppliedLoss) {
      throw experiment
          .scenario()
          .place(Key.PROBLEM_TYPE)
          .error("a plug-in's objective cannot be exported");
    }
    int window = schedule.window();
    int wanted = Math.max(window, experiment.scenario().monitor().rounds());
    if (experiment.scenario().monitor().followsWindows()) {
      wanted += Math.floorMod(-wanted, window);
    }
    double linksPerRound =
        IntStream.range(0, window)
            .map(round -> schedule.links(round).size())
            .average()
            .orElseThrow();
    double bytes =
        wanted
            * linksPerRound
            * (3
                + Integer.toString(wanted).length()
                + 2 * Integer.toString(schedule.agents()).length());
    if (bytes > Limits.FILE_BYTES / 4.0 && schedule.period().orElse(wanted) < wanted) {
      wanted = schedule.period().getAsInt();
      remarks.note(
          LINKS
              + " holds only the "
              + Words.count(wanted, "round")
              + " after which the links repeat, since all of stop.rounds would be very large");
    } else if (bytes > Limits.FILE_BYTES) {
      throw experiment
          .scenario()
          .place(Key.ROUNDS)
          .error(
              LINKS
                  + " would be past the limit of "
                  + (Limits.FILE_BYTES >> 20)
                  + " MiB; lower stop.rounds");
    }
    rounds = wanted;
    if (schedule.period().orElse(Integer.MAX_VALUE) > rounds
        && experiment.scenario().execution().async().isPresent()) {
      remarks.warn(
          "an async run also depends on links beyond the exported rounds, so the export's log may"
              + " differ from the original's");
    }
  }

  public void write(RunFolder folder) throws IOException {
    Resolved keys =
        withTrace(
            experiment
                .resolved()
                .without(
                    key ->
                        key.section().matches("problem\\.data|topology\\.(graph|schedule)")
                            || key == Key.UNITS));
    if (experiment.problem() instanceof Allocation allocation) {
      folder.write(DATA, out -> writeUnits(out, allocation));
      keys = keys.with(Key.DATA_FILE, DATA);
    } else if (((Consensus) experiment.problem()).pooled().loss() instanceof RowLoss loss) {
      folder.write(DATA, out -> writeRows(out, (Consensus) experiment.problem()));
      keys =
          keys.with(Key.DATA_FILE, DATA)
              .with(Key.OWNER, "agent")
              .with(Key.LABEL, "y")
              .with(Key.INTERCEPT, false);
      keys = loss.penalty().classifies() ? keys.with(Key.POSITIVE, 1) : keys;
    }
    List<String> names =
        IntStream.range(0, schedule.agents()).mapToObj(experiment.roster()::name).toList();
    if (IntStream.range(0, names.size())
        .anyMatch(agent -> !names.get(agent).equals(Integer.toString(agent)))) {
      keys = keys.with(Key.NAMES, names.stream().map(ConfigUtil::quoteString).toList());
    }
    folder.write(LINKS, this::writeLinks);
    String scenario = keys.render();
    folder.write(RunFolder.SCENARIO, out -> out.write(scenario));
  }

  private Resolved withTrace(Resolved keys) {
    Resolved trace =
        keys.with(Key.SCHEDULE_TYPE, "trace")
            .with(Key.TRACE_FILE, LINKS)
            .with(Key.RESOLUTION, 1)
            .with(Key.KEEP_EMPTY, true)
            .with(Key.TRACE_START, 0)
            .with(Key.TRACE_SLOTS, rounds);
    return experiment.scenario().monitor().followsWindows()
        ? trace.with(Key.WINDOW, schedule.window())
        : trace;
  }

  private void writeLinks(Writer out) throws IOException {
    for (int round = 0; round < rounds; round++) {
      LinkSet links = schedule.links(round);
      for (int link = 0; link < links.size(); link++) {
        out.write(round + " " + links.from(link) + " " + links.to(link) + "\n");
      }
    }
  }

  private static void writeRows(Writer out, Consensus problem) throws IOException {
    out.write(
        IntStream.range(0, problem.dimension())
            .mapToObj(c -> "a_" + c)
            .collect(Collectors.joining(",", "agent,", ",y\n")));
    for (int agent = 0; agent < problem.agents(); agent++) {
      Rows rows = ((RowLoss) problem.locals().get(agent).loss()).rows();
      for (int row = 0; row < rows.count(); row++) {
        out.write(Integer.toString(agent));
        for (double feature : rows.row(row)) {
          out.write("," + Csv.number(feature));
        }
        out.write("," + Csv.number(rows.target(row)) + "\n");
      }
    }
  }

  private static void writeUnits(Writer out, Allocation allocation) throws IOException {
    out.write(String.join(",", UnitsFile.FIELDS) + "\n");
    for (int agent = 0; agent < allocation.agents(); agent++) {
      Unit unit = allocation.units().get(agent);
      out.write(
          DoubleStream.of(unit.quadratic(), unit.linear(), unit.constant(), unit.min(), unit.max())
              .mapToObj(Csv::number)
              .collect(Collectors.joining(",", agent + ",", "\n")));
    }
  }
}
