package org.fenchel.simulator.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.schedule.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFileTest {
  static final String GML =
      "Creator \"x [y]\"\n"
          + "graph [\n"
          + " node [ id 10 label \"a\" graphics [ x 1e-5 ] ] node [ id 9 ] node [ id \"2\" ]\n"
          + "# note\n"
          + " edge [ source 2 target 9 ] edge [ source 10 target 9 ] ]";
  static final String GRAPHML =
      "<?xml version=\"1.0\"?><graphml><graph edgedefault=\"undirected\"><edge source=\"2\""
          + " target=\"9\"/>\n"
          + "<node id=\"9\"/><node id=\"10\"><data key=\"l\">a</data></node><node id=\"2\"/><edge"
          + " source=\"9\" target=\"10\"/></graph></graphml>";
  static final String DOT =
      "/* graph [ */\n"
          + "strict graph \"a b\" {\n"
          + " graph [rankdir=LR]; node [shape=box]\n"
          + " 9 -- { 2 \"10\" } [weight=2]; 2 -- 9 -- 2 // again\n"
          + "}";

  private final Sandbox sandbox = Sandbox.create();

  @ParameterizedTest
  @ValueSource(
      strings = {
        GML,
        GRAPHML,
        DOT,
        "2 9\n9 10",
        "% sym\n% 2 3 3\n9 2 0.5\n9\t10\n10 10 1\n",
        "weight;Target;Source\n0,5;2;9\n1;9;10",
        "My network\nu v\n2 9 {'w': 1}\n10 9 {'w': 2}\n9 2 {}",
        "3\n2,9\n9,10,\n9.0,2"
      })
  void everyFormatGivesTheSameGraphWhateverItsName(String text) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(StandardCharsets.UTF_16));
    }
    for (byte[] bytes : List.of(text.getBytes(UTF_8), zipped.toByteArray())) {
      sandbox.write("net.dot", bytes);
      Experiment experiment = sandbox.prepare("topology.graph { type = file, file = net.dot }");
      assertThat(experiment.roster().listing()).isEqualTo("2, 9, 10");
      assertThat(experiment.topology().schedule().allLinks().orElseThrow()).hasToString("0-1 1-2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          0 a b/0 b a/7 b c/20 a c => resolution = 20
          0.3 a c x/0.1 a b x/0.2 B c x => resolution = 0.2
          To,From,Time/a,b,2024-01-01T00:00:00Z/b,c,2024-01-01T01:00:09+01:00/a,c,2024-01-01 00:01:00 => resolution = 1m
          2024-01-01 10:00:00 a b/2024-01-01 10:00:00 b c/2024-01-02 09:00:00 c a => ''
          a b 9 5/b c 9 5/a c 9 6 => columns = [i, j, weight, time]
          1700000000000000001 a b/1700000000000000001 b c/1700000000000000002 a c => ''
          """)
  void tracesAreCutIntoTheSameRounds(String lines, String keys) {
    sandbox.write("net", lines.replace('/', '\n'));
    Schedule trace =
        sandbox
            .prepare("topology.schedule { type = trace, file = net\n" + keys + " }")
            .topology()
            .schedule();
    assertThat(IntStream.range(0, 3).mapToObj(round -> trace.links(round).toString()))
        .containsExactly("0-1 1-2", "0-2", "0-1 1-2");
  }

  @Test
  void aTraceReportsItsWindowAndChecksAGivenOne() {
    sandbox.write("net", "0 a b\n3 b c\n");
    String trace =
        "topology.schedule { type = trace, file = net, resolution = 1, keep-empty = true }\n";
    assertThat(sandbox.check(trace).get("window").asInt()).isEqualTo(4);
    assertThat(sandbox.refusal(trace + "topology.schedule.window = 2")).contains("4 holds");
  }

  @Test
  void datesThatASpreadsheetSavedAsDayNumbersAreNotTakenForSecondsInSilence() {
    String trace = "topology.schedule { type = trace, file = net, resolution = %s }";
    sandbox.write("net", "time,i,j\n45382.375,a,b\n45382.376,b,c\n");
    assertThat(sandbox.run(trace.formatted("1m"), "stop.rounds=1").err()).contains("counts days");
    assertThat(sandbox.run(trace.formatted(0.001), "stop.rounds=1").err()).doesNotContain("days");
    sandbox.write("net", "time,i,j\n45380,a,b\n45400,b,c\n");
    assertThat(sandbox.run(trace.formatted(20), "stop.rounds=1").err()).doesNotContain("days");
  }

  @Test
  void positionsLinkUpToAndIncludingTheRadius() {
    sandbox.write("net", "y x id\n0 0 a\n4 3 b\n4 9 c\n");
    String positions = "topology.graph { type = positions, file = net, radius = %s }";
    assertThat(sandbox.refusal(positions.formatted(5)))
        .contains("{a, b}, {c}", "topology.graph.largest-component = true");
    assertThat(
            sandbox
                .prepare(positions.formatted("auto"))
                .topology()
                .schedule()
                .allLinks()
                .orElseThrow())
        .hasToString("0-1 1-2");
  }

  @Test
  void aRowOfTotalsIsNotTakenForANode() {
    sandbox.write("net", "id,x,y\n1,0,0\n2,1,1\nTotal,1,1\n");
    assertThat(sandbox.refusal("topology.graph { type = positions, file = net }"))
        .contains("line 4", "totals");
  }

  @Test
  void theLargestComponentDropsTheOthersAndTheirRowsAloud() {
    sandbox.write("net", "x y\nb c\na b\n");
    sandbox.write("rows.csv", "site,u,y\na,1,1\nx,2,0\nc,3,0\n");
    Sandbox.Result run =
        sandbox.run(
            "topology.graph { file = net, largest-component = true }, problem.data { file ="
                + " rows.csv, agent = site }, stop.rounds = 1");
    assertThat(run.number("/agents")).isEqualTo(3);
    assertThat(run.err()).contains("3 of 5 nodes", "dropped 1 row");
  }

  @Test
  void xmlEntitiesAreNeitherFetchedNorExpanded() {
    Path secret = sandbox.write("secret.txt", "<node id=\"leak\"/>");
    sandbox.write(
        "net",
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM \""
            + secret.toUri()
            + "\">]><graphml><graph>&e;<node id=\"a\"/></graph></graphml>");
    assertThat(sandbox.refusal("topology.graph.file = net"))
        .contains("malformed XML")
        .doesNotContain("leak");
    sandbox.write(
        "net", GRAPHML.replace("<graphml>", "<!DOCTYPE graphml SYSTEM \"absent.dtd\"><graphml>"));
    assertThat(sandbox.prepare("topology.graph.file = net").roster().size()).isEqualTo(3);
  }

  @Test
  void aFileThatExpandsPastTheLimitIsRefusedUnread() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(new byte[3 << 20]);
    }
    assertThatThrownBy(
            () ->
                TextFile.read(
                    sandbox.write("net", zipped.toByteArray()), 2 << 20, new Diagnostics()))
        .hasMessageContaining("once unzipped, is larger than the limit of 2 MiB");
  }

  /** These are the limits that Java 25 has by default. */
  @Test
  void graphmlMayHoldAnyNumberOfEscapes() {
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      sandbox.write("net", GRAPHML.replace(">a<", ">" + "&lt;".repeat(200_000) + "<"));
      assertThat(sandbox.prepare("topology.graph.file = net").roster().size()).isEqualTo(3);
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Property(tries = 150, seed = "1")
  void aShortTraceInTheUsualOrderIsReadThatWay(@ForAll long seed) {
    Random random = new Random(seed);
    int agents = random.nextInt(2, 9);
    List<Integer> order = new ArrayList<>(IntStream.range(0, agents).boxed().toList());
    Collections.shuffle(order, random);
    StringBuilder rows = new StringBuilder();
    int time = random.nextInt(2);
    for (int k = 1; k < agents; k++) {
      time += random.nextInt(2);
      rows.append(time + " " + order.get(k) + " " + order.get(random.nextInt(k)) + "\n");
    }
    Path trace = sandbox.write("links.txt", rows.toString());
    assertThat(
            sandbox
                .command(
                    "check",
                    "paper",
                    "--set",
                    "topology.schedule={type=trace, file=\"" + trace + "\"}",
                    "--set",
                    "problem.agents=" + agents)
                .err())
        .as(rows.toString())
        .contains("with times in column 1");
  }
}
