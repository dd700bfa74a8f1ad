package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares runs with values that a separate NumPy implementation of the methods computed. */
class ReferenceCasesTest {
  static List<Path> cases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources/cases"))) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesTheIndependentImplementation(Path folder) {
    JsonNode expected = Sandbox.json(Sandbox.read(folder.resolve("expect.json")));
    assertThat(expected.fieldNames())
        .toIterable()
        .isSubsetOf("rows", "near", "equal", "monotone", "conserved", "same_with");
    Sandbox sandbox = Sandbox.create();
    Sandbox.Result run = sandbox.run(folder.resolve("scenario.conf"));
    assertThat(run.exit()).as(run.err()).isZero();

    double[] rounds = run.column("round");
    for (Map.Entry<String, JsonNode> row : expected.required("rows").properties()) {
      int index = Arrays.binarySearch(rounds, Double.parseDouble(row.getKey()));
      for (Map.Entry<String, JsonNode> cell : row.getValue().properties()) {
        double value = cell.getValue().asDouble();
        assertThat(run.column(cell.getKey())[index])
            .as("%s in round %s", cell.getKey(), row.getKey())
            .isCloseTo(value, within(1e-8 * (1 + Math.abs(value))));
      }
    }
    assertSummary(expected, run);
    double[] dual = run.column("dual_objective");
    for (int k = 1; expected.has("monotone") && k < dual.length; k++) {
      assertThat(dual[k]).isLessThanOrEqualTo(dual[k - 1] + 1e-9 * (1 + Math.abs(dual[k - 1])));
    }
    if (expected.has("conserved")) {
      assertThat(Vectors.largest(run.column("dual_residual")))
          .isLessThanOrEqualTo(expected.get("conserved").asDouble());
    }
    for (JsonNode override : expected.path("same_with")) {
      assertThat(sandbox.run(folder.resolve("scenario.conf"), override.asText()).results())
          .isEqualTo(run.results());
    }
  }

  private static void assertSummary(JsonNode expected, Sandbox.Result run) {
    Function<String, JsonNode> field =
        path -> run.summary().requiredAt("/" + path.replace('.', '/'));
    expected
        .path("equal")
        .properties()
        .forEach(entry -> assertThat(field.apply(entry.getKey())).isEqualTo(entry.getValue()));
    expected
        .path("near")
        .properties()
        .forEach(
            entry ->
                assertThat(numbers(field.apply(entry.getKey())))
                    .as(entry.getKey())
                    .containsExactly(
                        numbers(entry.getValue().get(0)),
                        within(entry.getValue().get(1).asDouble())));
  }

  private static double[] numbers(JsonNode node) {
    return node.isArray()
        ? node.valueStream().mapToDouble(JsonNode::asDouble).toArray()
        : new double[] {node.asDouble()};
  }
}
