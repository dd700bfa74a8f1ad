package org.fenchel.simulator.internal.input.graph;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Splits DOT into ids and signs, without comments. */
final class DotLexer {
  private static final Pattern WORD = Pattern.compile("-?[\\w.\\x{80}-\\x{10FFFF}&&[^\\xA0]]++");
  private static final Set<String> KEYWORDS =
      Set.of("strict", "graph", "digraph", "subgraph", "node", "edge");

  private final TextFile file;
  private final String text;
  private final Matcher word;
  private int at;
  private String token = "";
  private boolean isId;

  DotLexer(TextFile file) {
    this.file = file;
    text = file.text();
    word = WORD.matcher(text);
    advance();
  }

  /** Whether this sign or keyword is next. The end of the file is "". */
  boolean sees(String sign) {
    return !isId && token.equals(sign);
  }

  boolean take(String sign) {
    boolean found = sees(sign);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String sign) {
    if (!take(sign)) {
      throw unexpected(sign.isEmpty() ? "the end of the file" : sign);
    }
  }

  boolean seesId() {
    return isId;
  }

  String id() {
    if (!isId) {
      throw unexpected("a name");
    }
    String id = token;
    advance();
    return id;
  }

  BadInput unexpected(String wanted) {
    return error(
        "expected "
            + wanted
            + ", but found "
            + (sees("") ? "the end of the file" : Words.quote(token)));
  }

  BadInput error(String problem) {
    return file.errorAt(at, "malformed DOT: " + problem);
  }

  private void advance() {
    skipBlanks();
    isId = true;
    if (text.startsWith("\"", at)) {
      token = quoted();
    } else if (text.startsWith("<", at)) {
      token = html();
    } else if (word.region(at, text.length()).lookingAt()) {
      isId = !KEYWORDS.contains(Words.fold(word.group()));
      token = isId ? word.group() : Words.fold(word.group());
      at = word.end();
    } else {
      isId = false;
      token = text.substring(at, Math.min(text.length(), at + (text.startsWith("-", at) ? 2 : 1)));
      at += token.length();
    }
  }

  private void skipBlanks() {
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        at = after("*/", at + 2);
      } else if (text.startsWith("//", at) || text.charAt(at) == '#') {
        at = after("\n", at);
      } else if (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '\u00A0') {
        at++;
      } else {
        return;
      }
    }
  }

  private int after(String end, int from) {
    int found = text.indexOf(end, from);
    return found < 0 ? text.length() : found + end.length();
  }

  /** Strings that are joined by + are one. */
  private String quoted() {
    StringBuilder id = new StringBuilder();
    for (boolean more = true; more; ) {
      if (!text.startsWith("\"", at)) {
        throw error("a string must follow +");
      }
      int start = at;
      for (at++; !text.startsWith("\"", at); at++) {
        if (at + 1 >= text.length()) {
          throw file.errorAt(start, "malformed DOT: the quote is never closed");
        }
        if (text.charAt(at) != '\\') {
          id.append(text.charAt(at));
        } else if (text.charAt(++at) != '\n') {
          id.append(text.charAt(at) == '"' ? "" : "\\").append(text.charAt(at));
        }
      }
      at++;
      skipBlanks();
      more = text.startsWith("+", at);
      at += more ? 1 : 0;
      skipBlanks();
    }
    return id.toString();
  }

  private String html() {
    int start = at++;
    for (int depth = 1; depth > 0; at++) {
      if (at >= text.length()) {
        throw file.errorAt(start, "malformed DOT: the < is never closed");
      }
      depth += text.charAt(at) == '<' ? 1 : text.charAt(at) == '>' ? -1 : 0;
    }
    return text.substring(start + 1, at - 1);
  }
}
