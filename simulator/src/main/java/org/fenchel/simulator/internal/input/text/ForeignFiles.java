package org.fenchel.simulator.internal.input.text;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.BadInput;

/** Files that users bring and Fenchel does not read. Each is refused by name, with a way out. */
final class ForeignFiles {
  private static final String EXCEL =
      "an Excel workbook; save the sheet as CSV, with File > Save As";
  private static final String NUMPY =
      "a NumPy file; save the array as CSV, with numpy.savetxt(\"data.csv\", array,"
          + " delimiter=\",\")";
  private static final String PANDAS =
      "; load it and save it as CSV, such as with pandas' to_csv(\"data.csv\", index=False)";

  /** A pattern for how a file starts, or for the name of an entry in a zip archive. */
  private record Kind(String pattern, String description) {}

  private static final List<Kind> BY_CONTENT =
      List.of(
          new Kind("\\xd0\\xcf\\x11\\xe0", EXCEL),
          new Kind("\\x93NUMPY", NUMPY),
          new Kind("PAR1\\x15", "a Parquet file" + PANDAS),
          new Kind("ARROW1\\x00", "an Arrow or Feather file" + PANDAS),
          new Kind("\\x89HDF", "an HDF5 file" + PANDAS),
          new Kind("\\x80[\\x02-\\x05]", "a Python pickle" + PANDAS),
          new Kind(
              "MATLAB \\d\\.\\d MAT-file",
              "a MATLAB file; save the matrix as CSV, with writematrix"),
          new Kind(
              "(RDX\\d\\n)?X\\n\\x00", "an R data file; save the table as CSV, with write.csv"),
          new Kind(
              "(?s).{257}ustar[\\x00 ]",
              "a tar archive; unpack it, and name the file or the folder to read"),
          new Kind(
              "\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|Rar!\\x1a",
              "packed with Zstandard, 7-Zip or RAR; unpack it"));

  private static final List<Kind> BY_ENTRY =
      List.of(
          new Kind("xl/.*|\\[Content_Types]\\.xml", EXCEL),
          new Kind(".*\\.npy", NUMPY),
          new Kind("content\\.xml|Index/.*\\.iwa", "a spreadsheet; export the sheet as CSV"));

  private ForeignFiles() {}

  static void refuse(byte[] bytes, Path path) {
    String head = new String(bytes, 0, Math.min(bytes.length, 300), StandardCharsets.ISO_8859_1);
    refuse(BY_CONTENT, head, path, Matcher::lookingAt);
  }

  static void refuseEntry(String name, Path archive) {
    refuse(BY_ENTRY, name, archive, Matcher::matches);
  }

  private static void refuse(List<Kind> kinds, String text, Path path, Predicate<Matcher> found) {
    for (Kind kind : kinds) {
      if (found.test(Pattern.compile(kind.pattern).matcher(text))) {
        throw new BadInput(path + " is " + kind.description);
      }
    }
  }
}
