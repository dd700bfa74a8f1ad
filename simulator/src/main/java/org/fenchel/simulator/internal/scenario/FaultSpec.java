package org.fenchel.simulator.internal.scenario;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.network.Fault;
import org.fenchel.simulator.internal.scenario.hocon.Fields;
import org.fenchel.simulator.internal.scenario.hocon.Setting;

/** One entry of {@code faults}, which can be read in full once the agents are known. */
public record FaultSpec(Fault.Type type, Fields fields) {
  static FaultSpec read(Setting entry) {
    Fields fields = new Fields(entry, "{ type = pause, agents = [3], from = 1s, until = 2s }");
    Fault.Type type =
        Fault.types()
            .get(fields.get("type").indexIn(Fault.types().stream().map(Fault.Type::name).toList()));
    return new FaultSpec(
        type,
        fields.allowing(
            Stream.concat(Stream.of("type"), type.fields().stream()).toArray(String[]::new)));
  }

  public Fault in(Roster roster) {
    return type.reader().apply(new Reader(fields, roster));
  }

  public SourceLocation location() {
    return fields.location();
  }

  private record Reader(Fields fields, Roster roster) implements Fault.Entry {
    @Override
    public BitSet agents() {
      BitSet numbers = new BitSet();
      Arrays.stream(AgentList.read(fields.get("agents")).in(roster)).forEach(numbers::set);
      return numbers;
    }

    @Override
    public long time(String field) {
      return fields.get(field).duration(true).toNanos();
    }

    @Override
    public Fault.Interval interval() {
      if (time("from") >= time("until")) {
        throw fields
            .get("until")
            .location()
            .error(
                "a fault must end after it starts, and this one has from = "
                    + fields.get("from").text());
      }
      return new Fault.Interval(time("from"), time("until"));
    }
  }
}
