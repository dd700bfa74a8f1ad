package org.fenchel.simulator.internal.input.graph;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * Reads GraphML. A node that holds a graph is a group, and no agent. JGraphT's importer would
 * ignore an edge's own direction.
 */
final class GraphmlReader {
  static final GraphFormat FORMAT =
      new GraphFormat(
          "graphml",
          "GraphML",
          false,
          text -> text.head().startsWith("<"),
          (text, sink) -> new GraphmlReader(sink).read(text.file()));

  private final GraphSink sink;

  /** The default of each graph that is open. */
  private final Deque<Boolean> directed = new ArrayDeque<>();

  private final Deque<String> open = new ArrayDeque<>();
  private final Set<String> ids = new HashSet<>();
  private final Set<String> groups = new HashSet<>();
  private final Set<String> ends = new HashSet<>();

  /** The name that each key stands for. */
  private final Map<String, String> keys = new HashMap<>();

  /** The attributes of the node that was opened last. */
  private final Map<String, String> attributes = new HashMap<>();

  private boolean begun;

  private GraphmlReader(GraphSink sink) {
    this.sink = sink;
  }

  private void read(TextFile file) {
    Xml.walk(
        file,
        this::start,
        name -> {
          if (name.equals("graph")) {
            directed.pop();
          } else if (name.equals("node")) {
            Optional.of(open.pop()).filter(id -> !groups.contains(id)).ifPresent(this::declare);
          }
        });
    groups.stream()
        .filter(ends::contains)
        .sorted()
        .findFirst()
        .ifPresent(
            group -> {
              throw file.error(
                  "an edge ends at the group "
                      + Words.quote(group)
                      + ", which holds a nested graph; link the nodes within it instead");
            });
    if (!groups.isEmpty()) {
      sink.remark("flattened " + Words.count(groups.size(), "group"));
    }
    sink.requireDeclared();
  }

  private void declare(String id) {
    sink.node(id);
    attributes.forEach((name, value) -> sink.attribute(id, name, value));
  }

  private void start(Xml element) {
    switch (element.name()) {
      case "hyperedge" -> throw element.error("a hyperedge is no link between two agents");
      case "graph" -> {
        if (begun && open.isEmpty()) {
          throw element.error("expected one graph, but a further one starts here");
        }
        begun = true;
        Optional.ofNullable(open.peek()).ifPresent(groups::add);
        directed.push(
            element.optional("edgedefault").map("directed"::equalsIgnoreCase).orElse(isDirected()));
      }
      case "key" ->
          element
              .optional("id")
              .ifPresent(id -> keys.put(id, element.optional("attr.name").orElse(id)));
      case "data" ->
          element
              .optional("key")
              .ifPresent(
                  key ->
                      element.readText(text -> attributes.put(keys.getOrDefault(key, key), text)));
      case "node" -> {
        attributes.clear();
        open.push(element.get("id"));
        if (!ids.add(element.get("id"))) {
          throw element.error("the node id " + Words.quote(element.get("id")) + " occurs twice");
        }
      }
      case "edge" -> {
        Collections.addAll(ends, element.get("source"), element.get("target"));
        sink.link(
            element.get("source"),
            element.get("target"),
            element
                .optional("directed")
                .map(own -> own.matches("(?i)true|1"))
                .orElse(isDirected()));
      }
      default -> {}
    }
  }

  private boolean isDirected() {
    return Boolean.TRUE.equals(directed.peek());
  }
}
