package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.monitor.state.MemoryFormat;
import org.fenchel.simulator.internal.network.Traffic;

/**
 * checkpoint.bin. All of it is big-endian: a signature, the format version, the fields of a {@link
 * Checkpoint}, each list of numbers behind its length, and a CRC-32C of all that. Version 1 ends
 * with the agents. Version 3 differs from 2 only in the states of the implicit method. Version 4
 * adds the bits, and ends each agent's state with its counts of work. Version 5 takes the monitor's
 * solvers out of its state, and may hold the workers' key in place of the agents.
 */
public final class CheckpointFile {
  private static final byte[] SIGNATURE = "FENCHEL\n".getBytes(UTF_8);

  /**
   * Raised with any change of the layout or of an {@code saveOrRestore} method, along with a reader
   * for the old one.
   */
  private static final int FORMAT_VERSION = 5;

  private CheckpointFile() {}

  public static void write(RunFolder folder, Checkpoint checkpoint) throws IOException {
    folder.writeBytes(
        RunFolder.CHECKPOINT, Checksums.appendedTo(out -> writeFields(out, checkpoint)));
  }

  private static void writeFields(DataOutputStream out, Checkpoint checkpoint) throws IOException {
    out.write(SIGNATURE);
    out.writeInt(FORMAT_VERSION);
    out.writeInt(checkpoint.round());
    out.writeInt(checkpoint.reached());
    writeMark(out, checkpoint.logs().get(0));
    out.writeLong(checkpoint.traffic().messages());
    out.writeLong(checkpoint.traffic().floats());
    out.writeLong(checkpoint.traffic().bits());
    out.writeDouble(checkpoint.seconds());
    MemoryFormat.writeNumbers(out, checkpoint.evaluator());
    MemoryFormat.write(out, checkpoint.memory());
    out.writeBoolean(checkpoint.followsWindows());
    out.writeBoolean(checkpoint.clock().isPresent());
    if (checkpoint.clock().isPresent()) {
      Checkpoint.Clock clock = checkpoint.clock().get();
      writeMark(out, checkpoint.logs().get(1));
      out.writeLong(clock.time());
      MemoryFormat.writeNumbers(out, IntStream.of(clock.unsampled()).asDoubleStream().toArray());
      MemoryFormat.writeNumbers(out, clock.state());
    }
    // The trajectory's mark is there only if the run has one.
    for (RowSink.Mark mark :
        checkpoint
            .logs()
            .subList(checkpoint.clock().isPresent() ? 2 : 1, checkpoint.logs().size())) {
      writeMark(out, mark);
    }
  }

  private static void writeMark(DataOutputStream out, RowSink.Mark mark) throws IOException {
    out.writeLong(mark.length());
    out.writeLong(mark.checksum());
  }

  /**
   * The folder's checkpoint, if it has one. It is refused unless it is whole, and in rounds mode
   * fits the log.
   */
  public static Optional<Checkpoint> read(RunFolder folder) {
    Path file = folder.file(RunFolder.CHECKPOINT);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
      if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
        throw unusable(file, "is not a Fenchel checkpoint");
      }
      int version = in.readInt();
      Formats.requireReadable(file, version, FORMAT_VERSION);
      if (!Checksums.endsWithOwn(file)) {
        throw unusable(file, "is damaged: its checksum is wrong");
      }
      Checkpoint checkpoint = readFields(in, version);
      for (int k = 0; k < checkpoint.logs().size(); k++) {
        Path log =
            folder.file(
                k == 0
                    ? RunFolder.CONVERGENCE
                    : k == 1 && checkpoint.clock().isPresent()
                        ? RunFolder.EVENTS
                        : RunFolder.TRAJECTORY);
        RowSink.Mark mark = checkpoint.logs().get(k);
        if (!Files.exists(log)
            || Files.size(log) < mark.length()
            || Checksums.ofStart(log, mark.length()).getValue() != mark.checksum()) {
          // A replay writes the same logs again.
          if (checkpoint.clock().isPresent() || k > 0) {
            return Optional.empty();
          }
          throw unusable(file, "does not fit " + log + ", which was changed or removed");
        }
      }
      return Optional.of(checkpoint);
    } catch (EOFException cut) {
      throw unusable(file, "is damaged: it ends too early");
    } catch (IOException failure) {
      throw new BadInput("cannot read " + file + ": " + Words.cause(failure));
    }
  }

  private static Checkpoint readFields(DataInputStream in, int version) throws IOException {
    int round = in.readInt();
    int reached = in.readInt();
    List<RowSink.Mark> logs =
        new ArrayList<>(List.of(new RowSink.Mark(in.readLong(), in.readLong())));
    Traffic traffic =
        Traffic.lossless(in.readLong(), in.readLong(), version < 4 ? 0 : in.readLong());
    double seconds = in.readDouble();
    double[] evaluator = MemoryFormat.readNumbers(in, 0);
    Memory memory = MemoryFormat.read(in, version >= 5);
    // In version 1, nothing else lengthens the evaluator's state under the paper's weights.
    boolean followsWindows = version == 1 ? evaluator.length > 1 : in.readBoolean();
    Optional<Checkpoint.Clock> clock = Optional.empty();
    if (version > 1 && in.readBoolean()) {
      logs.add(new RowSink.Mark(in.readLong(), in.readLong()));
      clock =
          Optional.of(
              new Checkpoint.Clock(
                  in.readLong(),
                  DoubleStream.of(MemoryFormat.readNumbers(in, 0))
                      .mapToInt(each -> (int) each)
                      .toArray(),
                  MemoryFormat.readNumbers(in, 0)));
    }
    if (in.available() > Integer.BYTES) {
      logs.add(new RowSink.Mark(in.readLong(), in.readLong()));
    }
    return new Checkpoint(
        round, reached, logs, traffic, seconds, evaluator, memory, followsWindows, clock);
  }

  private static BadInput unusable(Path file, String problem) {
    return new BadInput(
        file
            + " "
            + problem
            + ". Restore it, or remove the checkpoint to resume by replaying from round 0.");
  }
}
