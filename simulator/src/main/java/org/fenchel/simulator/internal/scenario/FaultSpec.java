package org.fenchel.simulator.internal.scenario;

import java.util.Arrays;
import java.util.BitSet;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.Fault;
import org.fenchel.simulator.internal.scenario.hocon.Fields;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/** One entry of {@code faults}. */
public record FaultSpec(
    Fault.Type type, AgentList agents, long from, long until, SourceLocation location) {
  static FaultSpec read(Setting entry) {
    Fields fields = new Fields(entry, "{ type = pause, agents = [3], from = 1s, until = 2s }");
    Fault.Type type = fields.get("type").choice(Fault.Type.class);
    if (type == Fault.Type.LEAVE) {
      fields.allowing("type", "agents", "at");
      return new FaultSpec(
          type,
          AgentList.read(fields.get("agents")),
          fields.get("at").duration(true).toNanos(),
          Delay.FOREVER,
          fields.location());
    }
    long from =
        fields.allowing("type", "agents", "from", "until").get("from").duration(true).toNanos();
    long until = fields.get("until").duration(true).toNanos();
    if (until <= from) {
      throw fields
          .get("until")
          .location()
          .error(
              "a fault must end after it starts, and this one has from = "
                  + fields.get("from").text());
    }
    return new FaultSpec(
        type, AgentList.read(fields.get("agents")), from, until, fields.location());
  }

  public void refuseLeave(String why) {
    if (type == Fault.Type.LEAVE) {
      throw location.error("no agent may leave: " + why);
    }
  }

  public Fault in(Roster roster) {
    BitSet numbers = new BitSet();
    Arrays.stream(agents.in(roster)).forEach(numbers::set);
    return new Fault(type, numbers, from, until);
  }
}
