package org.fenchel.simulator.internal.input.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.tukaani.xz.XZInputStream;

/** Calls the libraries for compressed files, which are loaded only with this class. */
final class Archives {
  /** Of the others, Zstandard needs a native library, and xz has no limit on its memory here. */
  private static final List<Integer> ZIP_METHODS =
      Stream.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2)
          .map(ZipMethod::getCode)
          .toList();

  private Archives() {}

  static InputStream bzip2(byte[] bytes) throws IOException {
    // Parallel compressors write one stream after another.
    return new BZip2CompressorInputStream(new ByteArrayInputStream(bytes), true);
  }

  static InputStream xz(byte[] bytes) throws IOException {
    // A header of a few bytes may ask for a dictionary of gigabytes.
    long kibibytes = Math.min(Runtime.getRuntime().maxMemory() / 2, Limits.FILE_BYTES) >> 10;
    return new XZInputStream(new ByteArrayInputStream(bytes), (int) kibibytes);
  }

  /** The one data file in an archive. */
  static InputStream zip(byte[] bytes, Path path) throws IOException {
    ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    entries.forEach(entry -> ForeignFiles.refuseEntry(entry.getName(), path));
    entries.removeIf(
        entry ->
            entry.isDirectory()
                || entry.getSize() == 0
                || FileSet.isAside(entry.getName().replaceFirst("(?s).*[/\\\\]", "")));
    if (entries.size() != 1) {
      throw new BadInput(
          path
              + (entries.isEmpty()
                  ? " is a zip archive without a data file"
                  : " holds "
                      + entries.size()
                      + " files ("
                      + Words.list(entries.stream().map(ZipArchiveEntry::getName).toList())
                      + "); unpack it, and name the file or the folder to read"));
    }
    ZipArchiveEntry entry = entries.get(0);
    if (!ZIP_METHODS.contains(entry.getMethod()) || !zip.canReadEntryData(entry)) {
      throw new BadInput(path + " is encrypted, or packed by an unusual method; unpack it");
    }
    // ZipFile does not check the content itself.
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum");
        }
        return read;
      }
    };
  }
}
