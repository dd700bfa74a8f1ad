package org.fenchel.simulator.internal.scenario;

import java.util.List;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/** Agents as a scenario names them: by number from 0, or by a quoted id from the files. */
public record AgentList(List<Setting> entries) {
  static AgentList read(Setting setting) {
    if (setting.entries().isEmpty()) {
      throw setting.expected("at least one agent");
    }
    return new AgentList(setting.entries());
  }

  /** Their numbers, in ascending order. */
  public int[] in(Roster roster) {
    return entries.stream().mapToInt(entry -> find(entry, roster)).distinct().sorted().toArray();
  }

  private static int find(Setting entry, Roster roster) {
    if (entry.isNumber()) {
      return (int)
          entry.number(
              number -> number == Math.rint(number) && number >= 0 && number < roster.size(),
              "an agent number from 0 to " + (roster.size() - 1) + ", or an id in quotes");
    }
    int agent =
        roster
            .find(entry.text())
            .orElseThrow(
                () ->
                    entry
                        .location()
                        .error("no agent has this id; the ids are " + roster.listing()));
    if (roster.sharesName(agent)) {
      throw entry.location().error("several agents have this name; give the number instead");
    }
    return agent;
  }
}
