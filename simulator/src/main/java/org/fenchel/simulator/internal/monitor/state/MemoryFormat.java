package org.fenchel.simulator.internal.monitor.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.fenchel.agents.internal.state.SavedAgents;

/** The bytes of a {@link Memory}, within checkpoint.bin or a worker's part of it. */
public final class MemoryFormat {
  /** Numbers are converted this many at a time, so that a large state needs no second copy. */
  private static final int CHUNK = 1 << 13;

  private MemoryFormat() {}

  public static void write(DataOutputStream out, Memory memory) throws IOException {
    out.writeBoolean(memory instanceof Memory.OnWorkers);
    out.writeInt(memory.size());
    if (memory instanceof Memory.OnWorkers parts) {
      out.writeLong(parts.key());
    } else if (memory instanceof Memory.Whole whole) {
      for (int agent = 0; agent < whole.size(); agent++) {
        writeNumbers(out, whole.agents().of(agent));
      }
      out.writeInt(whole.solvers().size());
      for (Map.Entry<Integer, double[]> solver : new TreeMap<>(whole.solvers()).entrySet()) {
        out.writeInt(solver.getKey());
        writeNumbers(out, solver.getValue());
      }
    }
  }

  /** Unless it is {@code recent}, there are only the agents. */
  public static Memory read(DataInputStream in, boolean recent) throws IOException {
    boolean onWorkers = recent && in.readBoolean();
    int size = in.readInt();
    if (onWorkers) {
      return new Memory.OnWorkers(in.readLong(), size);
    }
    SavedAgents agents = new SavedAgents(size);
    for (int agent = 0; agent < size; agent++) {
      double[] recording = readNumbers(in, 1);
      recording[0] = recording.length - 1;
      int number = agent;
      agents.add(recording, only -> number);
    }
    Map<Integer, double[]> solvers = new HashMap<>();
    for (int left = recent ? in.readInt() : 0; left > 0; left--) {
      solvers.put(in.readInt(), readNumbers(in, 0));
    }
    return new Memory.Whole(agents, solvers);
  }

  public static void writeNumbers(DataOutputStream out, double[] numbers) throws IOException {
    out.writeInt(numbers.length);
    for (int from = 0; from < numbers.length; from += CHUNK) {
      int count = Math.min(CHUNK, numbers.length - from);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count);
      bytes.asDoubleBuffer().put(numbers, from, count);
      out.write(bytes.array());
    }
  }

  /** Leaves {@code margin} entries free at the start. */
  public static double[] readNumbers(DataInputStream in, int margin) throws IOException {
    double[] numbers = new double[margin + in.readInt()];
    for (int from = margin; from < numbers.length; from += CHUNK) {
      int count = Math.min(CHUNK, numbers.length - from);
      byte[] bytes = new byte[Double.BYTES * count];
      in.readFully(bytes);
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers, from, count);
    }
    return numbers;
  }
}
