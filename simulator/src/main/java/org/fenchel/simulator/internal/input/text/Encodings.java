package org.fenchel.simulator.internal.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;

/** Tells a file's encoding from its bytes. */
final class Encodings {
  private static final Map<String, String> MARKS = marks();
  private static final char ESCAPE = 27;

  /** Output that was saved from a terminal keeps these. */
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+m");

  private Encodings() {}

  private static Map<String, String> marks() {
    Map<String, String> marks = new LinkedHashMap<>();
    marks.put("efbbbf", "UTF-8");
    marks.put("fffe0000", "UTF-32LE");
    marks.put("0000feff", "UTF-32BE");
    marks.put("fffe", "UTF-16LE");
    marks.put("feff", "UTF-16BE");
    return marks;
  }

  static String decode(byte[] bytes, Path path, Diagnostics diagnostics) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));

    Charset charset =
        MARKS.entrySet().stream()
            .filter(mark -> head.startsWith(mark.getKey()))
            .map(mark -> Charset.forName(mark.getValue()))
            .findFirst()
            .orElseGet(() -> unmarked(bytes));
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0 && !isUtf8(bytes)) {
      if (head.startsWith("efbbbf") || mostlyDecoded(text)) {
        long line = 1 + text.chars().limit(text.indexOf('\uFFFD')).filter(c -> c == '\n').count();
        throw new BadInput(
            path
                + ", line "
                + line
                + ": the file is UTF-8, but this line holds a byte that is not; retype it");
      }
      text = new String(bytes, Charset.forName("windows-1252"));
      diagnostics.note(
          path.getFileName()
              + " is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as"
              + " UTF-8.");
    }
    // DOS ended files with Ctrl-Z, and joining files leaves byte-order marks inside.
    text = text.replace("\uFEFF", "").replace("\u001A", "");
    if (text.indexOf(ESCAPE) >= 0) {
      text = COLOUR.matcher(text).replaceAll("");
    }
    if (text.indexOf(0) >= 0) {
      throw new BadInput(path + " is not a text file");
    }
    return text;
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static Charset unmarked(byte[] bytes) {
    int pairs = Math.min(bytes.length / 2, 200);
    int[] zeros = new int[2];
    for (int k = 0; k < 2 * pairs; k++) {
      zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
    }
    if (2 * Math.max(zeros[0], zeros[1]) <= pairs) {
      return UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** Text in a code page hardly ever forms valid sequences of UTF-8. */
  private static boolean mostlyDecoded(String text) {
    return text.chars().filter(c -> c > 127).map(c -> c == '\uFFFD' ? -1 : 1).sum() >= 0;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException malformed) {
      return false;
    }
  }
}
