package org.fenchel.simulator.internal.input.graph;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * Reads Graphviz's DOT by its grammar. JGraphT's importer misreads subgraphs and joined strings.
 */
final class DotReader {
  private static final Pattern START =
      Pattern.compile(
          """
          ^[\\ \\t]*+ (?:.{0,200}\\*/[\\ \\t]*+)?        # the start of a line, or the end of a comment
          (strict\\s++)? (di)?graph (\\s*+ "[^"]*+" | \\s++ [^\\s{\\[]++)? (\\s*+ (//.*+|/\\*.{0,200}\\*/))? \\s*+ \\{
          """,
          Pattern.COMMENTS | Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

  static final GraphFormat FORMAT =
      new GraphFormat(
          "dot",
          "DOT",
          false,
          text -> START.matcher(text.head()).find(),
          (text, sink) -> new DotReader(text.file(), sink).read());

  private final DotLexer tokens;
  private final GraphSink sink;

  /** A subgraph that is named again keeps its nodes. */
  private final Map<String, Set<String>> subgraphs = new HashMap<>();

  private boolean directed;

  private DotReader(TextFile file, GraphSink sink) {
    tokens = new DotLexer(file);
    this.sink = sink;
  }

  private void read() {
    tokens.take("strict");
    directed = tokens.take("digraph");
    if (!directed) {
      tokens.expect("graph");
    }
    if (tokens.seesId()) {
      tokens.id();
    }
    readBody(new LinkedHashSet<>(), 1);
    tokens.take(";");
    tokens.expect("");
  }

  private void readBody(Set<String> nodes, int depth) {
    if (depth > Limits.NESTING) {
      throw tokens.error("braces nest deeper than the limit of " + Limits.NESTING);
    }
    tokens.expect("{");
    while (!tokens.take("}")) {
      if (!tokens.take(";")
          && !tokens.take("graph")
          && !tokens.take("node")
          && !tokens.take("edge")) {
        readChain(nodes, depth);
      }
      skipAttributes();
    }
  }

  private void readChain(Set<String> nodes, int depth) {
    for (List<String> from = readEnd(nodes, depth); tokens.take(directed ? "->" : "--"); ) {
      List<String> to = readEnd(nodes, depth);
      from.forEach(sender -> to.forEach(receiver -> sink.link(sender, receiver, directed)));
      from = to;
    }
    if (tokens.sees("->") || tokens.sees("--")) {
      throw tokens.unexpected(directed ? "-> in a digraph" : "-- in a graph");
    }
  }

  /** The nodes of a subgraph or of a list; none for an assignment. */
  private List<String> readEnd(Set<String> nodes, int depth) {
    Set<String> end = new LinkedHashSet<>();
    if (tokens.take("subgraph") || tokens.sees("{")) {
      end =
          tokens.seesId()
              ? subgraphs.computeIfAbsent(tokens.id(), name -> new LinkedHashSet<>())
              : end;
      if (tokens.sees("{")) {
        readBody(end, depth + 1);
      }
    } else {
      do {
        String id = tokens.id();
        if (tokens.take("=")) {
          tokens.id();
          return List.of();
        }
        while (tokens.take(":")) {
          tokens.id();
        }
        sink.node(id);
        end.add(id);
      } while (tokens.take(","));
    }
    List<String> members = List.copyOf(end);
    nodes.addAll(members);
    return members;
  }

  private void skipAttributes() {
    while (tokens.take("[")) {
      while (!tokens.take("]")) {
        if (!tokens.take(",") && !tokens.take(";") && !tokens.take("=")) {
          tokens.id();
        }
      }
    }
  }
}
