package org.fenchel.simulator.internal.input.text;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * The files that a path names: one file, those in a folder, or those that match a pattern.
 *
 * @param skipped the names of subfolders, and of files that hold no data
 */
public record FileSet(List<Path> files, List<String> skipped) {
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?is)\\..*|~\\$.*|.*~|thumbs\\.db|desktop\\.ini|(readme|licen[cs]e)(\\..*)?|.*\\.(md|pdf|names)");

  /** Whether a path is a folder, or has wildcards in its last part. */
  public static boolean isSet(Path path) {
    return Files.isDirectory(path)
        || (!Files.exists(path) && String.valueOf(path.getFileName()).matches(".*[*?\\[{].*"));
  }

  public static FileSet of(Path path) {
    if (!isSet(path)) {
      return new FileSet(List.of(path), List.of());
    }
    boolean whole = Files.isDirectory(path);
    List<Path> files = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(
            whole ? path : path.resolveSibling(""),
            whole ? "*" : String.valueOf(path.getFileName()))) {
      for (Path file : found) {
        String name = String.valueOf(file.getFileName());
        if (!Files.isDirectory(file) && !isAside(name)) {
          files.add(file);
        } else if (!name.startsWith(".")) {
          skipped.add(name);
        }
      }
    } catch (IOException failure) {
      throw new BadInput(
          "cannot list "
              + path
              + ": "
              + Words.cause(failure)
              + (whole ? "" : ". Wildcards count only in the last part of a path."));
    } catch (PatternSyntaxException invalid) {
      throw new BadInput(path + " is neither a file nor a pattern such as clients/*.csv");
    }
    if (files.isEmpty()) {
      throw new BadInput(
          whole ? path + " is a folder without data files" : "no file matches " + path);
    }
    return new FileSet(files.stream().sorted().toList(), skipped.stream().sorted().toList());
  }

  /** Whether a file is of a kind that systems, editors and publishers put beside data. */
  static boolean isAside(String name) {
    return ASIDE.matcher(name).matches();
  }

  /** A file's name without its ending, and without that of its compression. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(\\.\\p{Alpha}\\p{Alnum}*)?(\\.(gz|bz2|xz|zip))?$", "");
  }
}
