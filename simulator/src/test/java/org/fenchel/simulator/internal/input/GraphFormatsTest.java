package org.fenchel.simulator.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fenchel.simulator.Sandbox;
import org.fenchel.topology.internal.schedule.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFormatsTest {
  /** The path 1 - 2 - 3 - 4 with the chord 2 - 4, by the title of its format. */
  static final List<Map.Entry<String, String>> SAMPLES =
      List.of(
          Map.entry(
              "Matrix Market",
              "%%MatrixMarket matrix coordinate real symmetric\n"
                  + "% c\n"
                  + "4 4 5\n"
                  + "1 1 2\n"
                  + "2 1 1\n"
                  + "3 2 -1\n"
                  + "4 2 1\n"
                  + "4 3 1e0\n"),
          Map.entry(
              "Pajek",
              "*Vertices 4\n"
                  + "1 \"d d\" 0.1 0.2\n"
                  + "2 \"c\"\n"
                  + "3 b\n"
                  + "4 a\n"
                  + "*Edges\n"
                  + "1 2 1.0\n"
                  + "2 3\n"
                  + "*Edgeslist\n"
                  + "4 2 3\n"),
          Map.entry(
              "Matrix Market",
              "\033[32m%%MatrixMarket\u00a0matrix coordinate pattern symmetric\033[0m\n"
                  + "4 4 4\n"
                  + "2 1\n"
                  + "3 2\n"
                  + "4 2\n"
                  + "4 3\n"),
          Map.entry(
              "node-link",
              "// saved\n"
                  + "/* by hand */ {\"nodes\": [1, 2, 3, 4,], \"links\": [{\"source\": 1,"
                  + " \"target\": 2}, {\"source\": 2, \"target\": 3}, {\"source\": 3, \"target\":"
                  + " 4}, {\"source\": 2, \"target\": 4}]}"),
          Map.entry("DIMACS", "c made up\np edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 2 4\n"),
          Map.entry("METIS", "% made up\n4 4\n2\n1 3 4\n2 4\n2 3\n"),
          Map.entry("KONECT", "% sym unweighted\n% 4 4 4\n1 2\n2 3\n3 4\n2 4\n"),
          Map.entry("SIF", "1 pp 2\n2 pp 3 4\n3 pp 4\n"),
          Map.entry("matrix", ",a,b,c,d\na,0,1,0,0\nb,1,0,1,1\nc,0,1,0,1\nd,0,1,1,0\n"),
          Map.entry(
              "matrix", "0.75 0.25 0 0\n0.25 0.25 0.25 0.25\n0 0.25 0.5 0.25\n0 0.25 0.25 0.5\n"),
          Map.entry("edge list", "Node 2,Node 3\nNode 1,Node 2\nNode 3,Node 4\nNode 2,Node 4\n"),
          Map.entry("edge list", "Bus 1,Bus 2\nBus 2,Bus 3\nBus 3,Bus 4\nBus 2,Bus 4\n"),
          Map.entry("adjacency list", "# GMT\n2 1 3 4\n3 4\n1\n4\n"),
          Map.entry("adjacency list", "a: b\nb: c d\nc: d\n"),
          Map.entry("edge list", ",source,target,weight\n0,1,2,0.5\n1,2,3,1\n2,3,4,1\n3,2,4,2\n"),
          Map.entry(
              "edge list",
              "Id,From Bus,To Bus\n7,Bus 1,Bus 2\n8,Bus 2,Bus 3\n9,Bus 3,Bus 4\n10,Bus 2,Bus 4\n"),
          Map.entry("edge list", "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 4\n\"4\" 2 4\n"),
          Map.entry(
              "edge list",
              "(0, 0) (0, 1) {}\n(0, 1) (1, 0) {}\n(1, 0) (1, 1) {}\n(0, 1) (1, 1) {}\n"),
          Map.entry(
              "node-link",
              "{\"directed\": false, \"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}, {\"id\":"
                  + " 4}],\n"
                  + "\"links\": [{\"source\": 1, \"target\": 2}, {\"source\": 2, \"target\": 3},"
                  + " {\"source\": 3, \"target\": 4}, {\"source\": 2, \"target\": 4}]}"),
          Map.entry(
              "GEXF",
              "<gexf><graph defaultedgetype='undirected'><nodes><node id='1' label='z'/><node"
                  + " id='2'/><node id='3'/><node id='4'/></nodes>\n"
                  + "<edges><edge id='0' source='1' target='2'/><edge source='2' target='3'/><edge"
                  + " source='3' target='4'/><edge source='2' target='4'/></edges></graph></gexf>"),
          Map.entry(
              "GraphML",
              "<graphml><graph edgedefault='undirected'><node id='1'/><node id='group'><graph><node"
                  + " id='2'/><node id='3'/><edge source='2' target='3'/></graph></node><node"
                  + " id='4'/>\n"
                  + "<edge source='1' target='2'/><edge source='3' target='4'/><edge source='2'"
                  + " target='4'/></graph></graphml>"),
          Map.entry(
              "DOT",
              "graph { a:n -- b:p:s [label=<<b>--</b>>]; subgraph s { c -- d }; \"\" + \"b\" -- { c"
                  + " d } }"));

  private final Sandbox sandbox = Sandbox.create();

  static List<Map.Entry<String, String>> samples() {
    return SAMPLES;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachFormatGivesTheGraphAndSaysHowItWasRead(Map.Entry<String, String> sample) {
    sandbox.write("net", sample.getValue());
    assertThat(links("")).isEqualTo("0-1 1-2 1-3 2-3");
    assertThat(sandbox.run("topology.graph.file = net, stop.rounds = 1").err())
        .containsIgnoringCase(sample.getKey());
  }

  @ParameterizedTest
  @ValueSource(strings = {"[::%d]", "<n%d>", "{n%d}"})
  void idsInBracketsMayFollowAComment(String id) {
    sandbox.write("net", "# peers\n" + "ID ID\nID ID\n".replace("ID", id).formatted(1, 2, 2, 3));
    assertThat(links("")).isEqualTo("0-1 1-2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[1, 2],\n[2, 3]]",
        "[\n[1, 2]]",
        "{'a': ['b']}",
        "{0: [1], 1: [0]}",
        "<?xml ?>\n<a b>"
      })
  void jsonOrXmlAfterACommentIsNoEdgeList(String text) {
    sandbox.write("net", "# saved\n" + text);
    assertThat(sandbox.refusal("topology.graph.file = net")).contains("none of the formats");
  }

  @Test
  void aFirstLineOfSizesIsNoLink() {
    sandbox.write("net", "5 6\n0 1\n1 2\n2 3\n3 4\n4 0\n1 3\n");
    assertThat(links("")).isEqualTo("0-1 0-4 1-2 1-3 2-3 3-4");
  }

  @Test
  void theFormatKeySettlesADoubtAndNamesItsValues() {
    sandbox.write("net", "0 1 2\n1 2 3\n2 3 0\n3 0 1\n");
    assertThat(links("columns = [1, 2]")).isEqualTo("0-1 0-3 1-2 2-3");
    assertThat(links("format = adjacency-list")).isEqualTo("0-1 0-2 0-3 1-2 1-3 2-3");
    assertThat(sandbox.refusal("topology.graph { file = net, format = x }"))
        .contains("edge-list", "metis");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 1700000000\n2 3 1700000000\n1 3 1700000020\n",
        "u,v,when\n1,2,5 Jan 2024 10:00\n2,3,5 Jan 2024 10:00\n1,3,1 Feb 2024 09:00\n"
      })
  void aTraceMayHaveItsTimeLast(String text) {
    sandbox.write("net", text);
    assertThat(rounds("", 2)).containsExactly("0-1 1-2", "0-2");
  }

  @Test
  void aLinkOfTheOneSimulatorIsInEverySlotThatItOverlaps() {
    sandbox.write(
        "net",
        "0 CONN 1 2 up\n5 CONN 2 3 up\n15 CONN 1 2 down\n25 CONN 1 3 up\n25 CONN 1 3 down\n");
    assertThat(rounds(", resolution = 10", 3)).containsExactly("0-1 1-2", "0-1 1-2", "0-2 1-2");
  }

  private List<String> rounds(String keys, int count) {
    Schedule trace =
        sandbox.prepare("topology.schedule { file = net" + keys + " }").topology().schedule();
    return IntStream.range(0, count).mapToObj(round -> trace.links(round).toString()).toList();
  }

  private String links(String keys) {
    return sandbox
        .prepare("topology.graph { file = net\n" + keys + " }")
        .topology()
        .schedule()
        .allLinks()
        .orElseThrow()
        .toString();
  }
}
