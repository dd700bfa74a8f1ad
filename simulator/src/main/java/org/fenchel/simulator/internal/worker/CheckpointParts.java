package org.fenchel.simulator.internal.worker;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.cluster.ClusterException;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.monitor.state.MemoryFormat;
import org.fenchel.simulator.internal.output.Checksums;
import org.fenchel.simulator.internal.output.RunFolder;

/**
 * A worker's parts of checkpoints, in a folder for each run's key. Several workers may share it. A
 * part is big-endian: a format version, the agents' numbers, their memory, and a CRC-32C of all
 * that.
 */
record CheckpointParts(Path folder) {
  private static final int FORMAT_VERSION = 1;
  private static final Pattern NAME = Pattern.compile("round-(\\d{1,10})-agents-\\d+-\\d+\\.bin");

  private Path folderOf(long key) {
    return folder.resolve(HexFormat.of().toHexDigits(key));
  }

  /** Then removes the parts of all other rounds but the {@code spare} one. */
  void write(long key, int round, int spare, int[] agents, Memory.Whole memory) {
    try {
      RunFolder.writeFile(
          folderOf(key)
              .resolve("round-" + round + "-agents-" + agents[0] + "-" + agents.length + ".bin"),
          Checksums.appendedTo(
              out -> {
                out.writeInt(FORMAT_VERSION);
                MemoryFormat.writeNumbers(out, IntStream.of(agents).asDoubleStream().toArray());
                MemoryFormat.write(out, memory);
              }));
      for (Path old : parts(key, other -> other != round && other != spare)) {
        Files.deleteIfExists(old);
      }
    } catch (IOException failure) {
      throw new ClusterException(
          "cannot write its part of the checkpoint: "
              + Words.cause(failure)
              + "; choose another folder with --checkpoints");
    }
  }

  private List<Path> parts(long key, IntPredicate rounds) throws IOException {
    try (Stream<Path> files =
        Files.isDirectory(folderOf(key)) ? Files.list(folderOf(key)) : Stream.empty()) {
      return files
          .filter(
              file -> {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                return name.matches() && rounds.test((int) Long.parseLong(name.group(1)));
              })
          .toList();
    }
  }

  /** Those whose memory of a round is here. */
  BitSet agents(long key, int round) {
    BitSet found = new BitSet();
    each(key, round, (agents, in) -> IntStream.of(agents).forEach(found::set));
    return found;
  }

  /** Gives each part's agents, and their memory by place. */
  void read(long key, int round, BiConsumer<int[], Memory.Whole> reader) {
    each(
        key,
        round,
        (agents, in) -> reader.accept(agents, (Memory.Whole) MemoryFormat.read(in, true)));
  }

  private interface Reader {
    void read(int[] agents, DataInputStream rest) throws IOException;
  }

  /** A damaged part counts as missing, since a replay makes up for it. */
  private void each(long key, int round, Reader reader) {
    try {
      for (Path part : parts(key, other -> other == round)) {
        try (DataInputStream in =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(part), 1 << 16))) {
          if (Checksums.endsWithOwn(part) && in.readInt() == FORMAT_VERSION) {
            reader.read(
                DoubleStream.of(MemoryFormat.readNumbers(in, 0))
                    .mapToInt(agent -> (int) agent)
                    .toArray(),
                in);
          }
        }
      }
    } catch (IOException failure) {
      throw new ClusterException("cannot read its part of the checkpoint: " + Words.cause(failure));
    }
  }
}
