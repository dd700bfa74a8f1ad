package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.network.Traffic;

/**
 * checkpoint.bin. All of it is big-endian: a signature, the format version, the fields of a {@link
 * Checkpoint}, each agent's numbers behind their count, and a CRC-32C of all that.
 */
public final class CheckpointFile {
  private static final byte[] SIGNATURE = "FENCHEL\n".getBytes(UTF_8);

  /**
   * Raised with any change of the layout or of an {@code exchange} method, along with a reader for
   * the old one.
   */
  private static final int FORMAT_VERSION = 1;

  private CheckpointFile() {}

  public static void write(RunFolder folder, Checkpoint checkpoint) throws IOException {
    folder.writeBytes(
        RunFolder.CHECKPOINT,
        file -> {
          CheckedOutputStream checked = new CheckedOutputStream(file, new CRC32C());
          DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, 1 << 16));
          out.write(SIGNATURE);
          out.writeInt(FORMAT_VERSION);
          out.writeInt(checkpoint.round());
          out.writeInt(checkpoint.reached());
          out.writeLong(checkpoint.log().length());
          out.writeLong(checkpoint.log().checksum());
          out.writeLong(checkpoint.traffic().messages());
          out.writeLong(checkpoint.traffic().floats());
          out.writeDouble(checkpoint.seconds());
          writeNumbers(out, checkpoint.evaluator());
          out.writeInt(checkpoint.agents().size());
          for (int agent = 0; agent < checkpoint.agents().size(); agent++) {
            writeNumbers(out, checkpoint.agents().of(agent));
          }
          out.flush();
          out.writeInt((int) checked.getChecksum().getValue());
          out.flush();
        });
  }

  private static void writeNumbers(DataOutputStream out, double[] numbers) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES + Double.BYTES * numbers.length).putInt(numbers.length);
    bytes.asDoubleBuffer().put(numbers);
    out.write(bytes.array());
  }

  /** The folder's checkpoint, if it has one. It is refused unless it is whole and fits the log. */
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
      Formats.requireReadable(file, in.readInt(), FORMAT_VERSION);
      requireWhole(file);
      Checkpoint checkpoint =
          new Checkpoint(
              in.readInt(),
              in.readInt(),
              new RowSink.Mark(in.readLong(), in.readLong()),
              Traffic.lossless(in.readLong(), in.readLong()),
              in.readDouble(),
              readNumbers(in, 0),
              readAgents(in));
      Path log = folder.file(RunFolder.CONVERGENCE);
      if (!Files.exists(log)
          || Files.size(log) < checkpoint.log().length()
          || Checksums.ofStart(log, checkpoint.log().length()).getValue()
              != checkpoint.log().checksum()) {
        throw unusable(file, "does not fit " + log + ", which was changed or removed");
      }
      return Optional.of(checkpoint);
    } catch (EOFException cut) {
      throw unusable(file, "is damaged: it ends too early");
    } catch (IOException failure) {
      throw new BadInput("cannot read " + file + ": " + Words.cause(failure));
    }
  }

  private static void requireWhole(Path file) throws IOException {
    long body = Files.size(file) - Integer.BYTES;
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.skipNBytes(body);
      if (in.readInt() != (int) Checksums.ofStart(file, body).getValue()) {
        throw unusable(file, "is damaged: its checksum is wrong");
      }
    }
  }

  private static SavedAgents readAgents(DataInputStream in) throws IOException {
    SavedAgents agents = new SavedAgents(in.readInt());
    for (int agent = 0; agent < agents.size(); agent++) {
      double[] recording = readNumbers(in, 1);
      recording[0] = recording.length - 1;
      int number = agent;
      agents.add(recording, only -> number);
    }
    return agents;
  }

  /** Leaves {@code margin} entries free at the start. */
  private static double[] readNumbers(DataInputStream in, int margin) throws IOException {
    byte[] bytes = new byte[Double.BYTES * in.readInt()];
    in.readFully(bytes);
    double[] numbers = new double[margin + bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers, margin, numbers.length - margin);
    return numbers;
  }

  private static BadInput unusable(Path file, String problem) {
    return new BadInput(
        file
            + " "
            + problem
            + ". Restore it, or remove the checkpoint to resume by replaying from round 0.");
  }
}
