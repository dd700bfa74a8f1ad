package org.fenchel.simulator.internal.input.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Digests;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;

/** A file's text, however it was saved: unzipped, decoded, and with every line ending in \n. */
public record TextFile(Path path, String text) {
  /**
   * The heap that reading takes per byte of file: the bytes, the text and what is parsed from it.
   */
  private static final int HEAP_PER_BYTE = 5;

  public static TextFile read(Path path, int maxBytes, Diagnostics diagnostics) {
    diagnostics.stage("reading " + path.getFileName());
    if (Files.isDirectory(path)) {
      throw new BadInput(path + " is a folder, not a file");
    }
    try {
      return new TextFile(
          path,
          Encodings.decode(bytes(path, maxBytes, diagnostics.digests()), path, diagnostics)
              .replace("\r\n", "\n")
              .replace('\r', '\n'));
    } catch (IOException failure) {
      throw new BadInput("cannot read " + path + ": " + Words.cause(failure));
    }
  }

  private static byte[] bytes(Path path, int maxBytes, Digests digests) throws IOException {
    requireFit(path, Files.size(path), maxBytes, "");
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      // A pipe has no size to check beforehand.
      bytes = Files.isRegularFile(path) ? Files.readAllBytes(path) : in.readNBytes(maxBytes + 1);
    }
    requireFit(path, bytes.length, maxBytes, "");
    digests.record(path, bytes);
    if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
      return bytes;
    }
    // Measuring first keeps a file that expands without end out of memory.
    long size = 0;
    try (InputStream in = unzip(bytes)) {
      byte[] scratch = new byte[1 << 16];
      for (int read = 0; read >= 0 && size <= maxBytes; read = in.read(scratch)) {
        size += read;
      }
    }
    requireFit(path, size, maxBytes, ", once unzipped,");
    try (InputStream in = unzip(bytes)) {
      byte[] plain = new byte[(int) size];
      in.readNBytes(plain, 0, plain.length);
      return plain;
    }
  }

  private static InputStream unzip(byte[] bytes) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
  }

  private static void requireFit(Path path, long size, int maxBytes, String how) {
    if (size > maxBytes) {
      throw new BadInput(
          path + how + " is larger than the limit of " + Words.whole(maxBytes >> 20) + " MiB");
    }
    Limits.requireHeap((double) HEAP_PER_BYTE * size, "reading " + path);
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }

  public BadInput error(String problem) {
    return new BadInput(path + ": " + problem);
  }

  public BadInput error(int line, String problem) {
    return new BadInput(path + ", line " + line + ": " + problem);
  }
}
