package org.fenchel.simulator.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.diagnostics.BadInput;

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
          Map.entry(GRAPH, TopologyFileTest.DOT));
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
    "\uFEFF"
  };
  private static final Sandbox SANDBOX = Sandbox.create();

  @Property(tries = 4000, seed = "1")
  void aDamagedFileIsReadOrClearlyRefused(@ForAll long seed) {
    Random random = new Random(seed);
    Map.Entry<String, String> sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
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
      assertThat(SANDBOX.prepare(sample.getKey()).reference().objective())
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
