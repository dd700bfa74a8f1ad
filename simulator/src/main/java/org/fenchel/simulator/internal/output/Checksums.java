package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Checksums of files. */
public final class Checksums {
  private Checksums() {}

  /** The CRC of a file's first bytes, or of all if it has fewer. */
  static CRC32C ofStart(Path file, long length) throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (long left = length; left > 0; left -= buffer.length) {
        checksum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(buffer.length, left)));
      }
    }
    return checksum;
  }

  public static long of(Path file) throws IOException {
    return ofStart(file, Files.size(file)).getValue();
  }

  /**
   * Those of a run's results. Its scenario.conf and run.log may change, and a checkpoint has its
   * own.
   */
  public static Map<String, Long> ofResults(RunFolder folder) {
    Map<String, Long> sums = new TreeMap<>();
    for (String name :
        List.of(
            RunFolder.CONVERGENCE,
            RunFolder.AGENTS,
            RunFolder.EVENTS,
            RunFolder.NETWORK,
            RunFolder.FRAMES,
            RunFolder.TUNING,
            RunFolder.TRAJECTORY,
            RunFolder.LINKS,
            RunFolder.VARIABLES,
            RunFolder.ROWS,
            RunFolder.MODEL)) {
      try {
        if (Files.isRegularFile(folder.file(name)) && !CommonNames.isUsersOwn(folder.file(name))) {
          sums.put(name, of(folder.file(name)));
        }
      } catch (IOException unreadable) {
        // The summary matters more than one of its checksums.
      }
    }
    return sums;
  }

  public static long of(String text) {
    CRC32C checksum = new CRC32C();
    checksum.update(text.getBytes(UTF_8));
    return checksum.getValue();
  }

  /** Writes what a checksum covers. */
  public interface Body {
    void writeTo(DataOutputStream out) throws IOException;
  }

  /** The bytes of a file that ends with the CRC of the rest. */
  public static RunFolder.Bytes appendedTo(Body body) {
    return file -> {
      CheckedOutputStream checked = new CheckedOutputStream(file, new CRC32C());
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, 1 << 16));
      body.writeTo(out);
      out.flush();
      out.writeInt((int) checked.getChecksum().getValue());
      out.flush();
    };
  }

  /** Whether a file ends with the CRC of the rest. */
  public static boolean endsWithOwn(Path file) throws IOException {
    long body = Files.size(file) - Integer.BYTES;
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.skipNBytes(body);
      return body >= 0 && in.readInt() == (int) ofStart(file, body).getValue();
    }
  }
}
