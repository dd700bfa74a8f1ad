package org.fenchel.simulator.internal.output;

import java.io.IOException;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.scenario.FollowedAgents;
import org.fenchel.simulator.internal.setup.Experiment;

/** Writes trajectory.csv: the state of some agents at each row of the log. */
record TrajectoryLog(LineFile file, Roster roster, int[] agents) {
  /** Goes on from the first {@code kept} bytes of an earlier one. */
  static TrajectoryLog open(
      RunFolder folder, Experiment experiment, FollowedAgents followed, long kept)
      throws IOException {
    return new TrajectoryLog(
        new LineFile(
            folder.file(RunFolder.TRAJECTORY),
            "round,time,agent,name,error"
                + AgentsFile.stateHeader(experiment.problem().dimension()),
            kept),
        experiment.roster(),
        followed.in(experiment.roster()));
  }

  void add(Measurement measurement) {
    Snapshot state = measurement.statesOf(agents);
    String start = state.round() + "," + Csv.cell(measurement.row().cells().get(Column.TIME)) + ",";
    for (int agent : agents) {
      int place = state.place(agent);
      if (place >= 0) {
        file.add(
            line ->
                AgentsFile.appendState(
                    line.append(start)
                        .append(agent)
                        .append(',')
                        .append(Csv.text(roster.name(agent)))
                        .append(',')
                        .append(
                            measurement.metrics().reference().isEmpty()
                                ? ""
                                : Csv.number(measurement.metrics().error(state, place))),
                    state,
                    place));
      }
    }
  }
}
