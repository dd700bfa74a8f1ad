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
import java.util.stream.Stream;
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
    Sandbox.Result run = Sandbox.create().run(folder.resolve("scenario.conf"));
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
    JsonNode optimum = expected.at("/near/reference.x/0");
    for (int c = 0; c < optimum.size(); c++) {
      assertThat(run.number("/reference/x/" + c))
          .isCloseTo(optimum.get(c).asDouble(), within(1e-8));
    }
  }
}
