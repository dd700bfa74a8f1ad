package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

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

  public static long of(String text) {
    CRC32C checksum = new CRC32C();
    checksum.update(text.getBytes(UTF_8));
    return checksum.getValue();
  }
}
