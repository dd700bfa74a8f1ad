package org.fenchel.simulator.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages good files at random. Each must then be read, or refused with a message. */
class ReaderFuzzTest {
  private static final String GRAPH = "topology.graph.file = input";
  private static final List<Map.Entry<String, String>> SAMPLES =
      List.of(
          Map.entry(
              "problem { agents = 2, data { file = input, standardize = true } }",
              "Title\n\"a\",b,y\n1.5,2,yes\n-3,4e1,no\n5,6,yes\n"),
          Map.entry(
              "problem { type = least-squares, l2 = 1, data { file = input, agent = 1, missing ="
                  + " drop } }",
              "s;a;y\nx;1,5;2\nz;NA;3\nz;4;5\n"),
          Map.entry("problem { agents = 2, data.file = input }", "+1 1:0.5 3:2\n-1 2:1 # c\n"),
          Map.entry(
              "problem { type = allocation, total = 3, data.file = input }",
              "name,quadratic,linear,min,max\na,1,2,0,4\nb,2,1,,\n"),
          Map.entry(
              "topology.schedule { file = input, resolution = 60 }",
              "t i j\n2024-01-01T00:00:00 a b\n2024-01-01T00:01:00.5Z b c\n"),
          Map.entry(
              "topology.graph { type = positions, file = input }",
              "id x y\n1 0 0\n2 1.5 1\n3 2 2\n"),
          Map.entry(GRAPH, "# c\nsource,target\na,b\nb,c\n"),
          Map.entry(GRAPH, TopologyFileTest.GML),
          Map.entry(GRAPH, TopologyFileTest.GRAPHML),
          Map.entry(GRAPH, TopologyFileTest.DOT),
          Map.entry("problem { agents = 2, data.file = input }", DataFormatsTest.ARFF),
          Map.entry(
              "problem { agents = 2, data { file = input, categorical = auto } }",
              "a,t,y\ncm,-,-\n1,p,+\n2,q,-\n4,p,+\n3,q,-\n"),
          Map.entry("problem { type = allocation, data.file = input }", DataFormatsTest.MATPOWER),
          Map.entry(
              "topology.schedule { file = input, resolution = 60 }",
              "0 CONN 1 2 up\n5 CONN 2 3 up\n150 CONN 1 2 down\n"),
          Map.entry(
              "topology.schedule.file = input",
              "u,v,when\n1,2,5 Jan 2024 10:00\n2,3,\"March 1, 2024\"\n"));

  /** For a long run, pass {@code -Dmutations=1000000}. */
  private static final int MUTATIONS = Integer.getInteger("mutations", 1500);

  private static final String[] SPLICES = {
    "\"",
    "\n",
    ",",
    ";",
    " ",
    "\t",
    ":",
    "#",
    "[",
    "]",
    "{",
    "}",
    "<",
    "&",
    "-",
    ".",
    "0",
    "e999",
    "99999999999",
    "NaN",
    "\u0000",
    "é",
    "\\",
    "\uFEFF",
    "'",
    "*",
    "%",
    "(",
    ")",
    "1",
    "7",
    "@",
    "="
  };
  private static final Sandbox SANDBOX = Sandbox.create();

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void aDamagedFileIsReadOrClearlyRefused() {
    List<Map.Entry<String, String>> samples = new ArrayList<>(SAMPLES);
    GraphFormatsTest.SAMPLES.forEach(graph -> samples.add(Map.entry(GRAPH, graph.getValue())));
    Random random = new Random(1);
    for (int k = 0; k < MUTATIONS; k++) {
      damage(samples.get(k % samples.size()), random);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zip"})
  void aDamagedArchiveIsNeverReadAsOtherText(String kind) throws IOException {
    String text = "a,b,y\n1.5,2,1\n3,4,0\n";
    byte[] good = DataFormatsTest.packed(kind, text.getBytes(UTF_8), 1);
    Random random = new Random(1);
    for (int k = 0; k < Math.max(1500, MUTATIONS / 25); k++) {
      byte[] bytes = good.clone();
      // Without its signature, it would be no archive.
      bytes[random.nextInt(10, bytes.length)] = (byte) random.nextInt();
      try {
        assertThat(TextFile.read(SANDBOX.write("packed", bytes), 1 << 20, new Diagnostics()).text())
            .isEqualTo(text);
      } catch (BadInput refusal) {
        assertThat(refusal.getMessage()).contains("packed").doesNotContain("Exception");
      }
    }
  }

  private static void damage(Map.Entry<String, String> sample, Random random) {
    StringBuilder text = new StringBuilder(sample.getValue());
    for (int left = random.nextInt(1, 5); left > 0; left--) {
      int at = random.nextInt(text.length() + 1);
      String splice =
          random.nextInt(4) == 0
              ? ""
              : RandomScenarios.pick(random, SPLICES).repeat(random.nextInt(20) == 0 ? 300 : 1);
      text.replace(at, at + random.nextInt(random.nextBoolean() ? 2 : 20), splice);
    }
    SANDBOX.write(
        "input",
        text.toString().getBytes(random.nextInt(10) == 0 ? StandardCharsets.ISO_8859_1 : UTF_8));
    try {
      assertThat(SANDBOX.prepared(sample.getKey()).reference().optimum().orElseThrow().objective())
          .as("%s", text)
          .isFinite();
    } catch (BadInput refusal) {
      assertThat(refusal.getMessage())
          .as("%s", text)
          .isNotBlank()
          .doesNotContain("Exception", "\n");
    } catch (RuntimeException crash) {
      throw new AssertionError("crashed on: " + text, crash);
    }
  }
}
