package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.setup.problem.Features;
import org.fenchel.simulator.internal.setup.problem.TestRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with a weight for each group, whose best fit is each group's own shares or mean. */
class ModelsTest {
  private static final String KINDS =
      "site,kind\n"
          + "a,=x\n".repeat(4)
          + "a,Y\n".repeat(2)
          + "a,z\n".repeat(2)
          + "b,=x\nb,y\n"
          + "b,z\n".repeat(6);
  private static final String DOSES = "dose,arm,y\n1,a,1\n3,b,2\n,b,4\n8,,3\n4,a,6\n";

  private final Sandbox sandbox = Sandbox.create();

  private String scenario(String rows, String problem, String data) {
    sandbox.write("train.csv", rows);
    return "problem { agents = 2, %s, data { file = train.csv, %s } }\n".formatted(problem, data)
        + "algorithm.type = implicit-fenchel, stop { primal-error = 1e-9, rounds = 3000 }\n";
  }

  private Sandbox.Result predict(Sandbox.Result run, String rows) {
    return sandbox.command(
        "predict",
        run.folder().toString(),
        sandbox.write("new.csv", rows).toString(),
        "--out",
        sandbox.folder().resolve("predictions.csv").toString());
  }

  private static double[] numbers(List<Map<String, String>> table, String column) {
    return table.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"intercept = free", "standardize = true, partition = by-label"})
  void softmaxPredictsEachGroupsSharesUnderTheLabelsAsSpelt(String keys) {
    Sandbox.Result run =
        sandbox.run(
            scenario(
                KINDS,
                "type = softmax, l2 = 0",
                "categorical = [site], drop-first = true, " + keys));
    List<Map<String, String>> predictions = predict(run, "Site\nb\na\n").table("predictions.csv");
    assertThat(predictions).map(row -> row.get("prediction")).containsExactly("z", "'=x");
    assertThat(numbers(predictions, "probability_=x"))
        .containsExactly(new double[] {0.125, 0.5}, within(1e-8));
    assertThat(numbers(predictions, "probability_Y"))
        .containsExactly(new double[] {0.125, 0.25}, within(1e-8));
    assertThat(run.table("model.csv").get(1))
        .containsEntry("feature", "(intercept)")
        .containsEntry("class", "'=x");
    assertThat(numbers(run.table("model.csv"), "coefficient")[1])
        .isCloseTo(2 * Math.log(2) / 3, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          implicit-fenchel | l1 = 50
          implicit-fenchel | l1 = 50, constraints = [{ type = ball, radius = 9 }]
          nids | l1 = 50
          extra | l1 = 50, constraints = [{ type = box, lower = -5 }]
          """)
  void freeInterceptsSumToZeroAndFitTheSharesWhenAllElseIsShrunk(String method, String keys) {
    Sandbox.Result run =
        sandbox.run(
            scenario(KINDS, "type = softmax, " + keys, "categorical = [site], intercept = free"),
            "algorithm.type=" + method,
            "topology.schedule.type=static");
    double mean = Math.log(5 * 3 * 8) / 3;
    assertThat(numbers(run.summary().get("solution")))
        .containsExactly(
            new double[] {
              0, 0, Math.log(5) - mean, 0, 0, Math.log(3) - mean, 0, 0, Math.log(8) - mean
            },
            within(1e-8));
  }

  @Test
  void poissonFitsEachGroupsMeanAndNamesWhatItCannotDo() {
    String counts =
        scenario(
            "arm,n\n0,0\n0,3\n1,4000\n1,8000\n", "type = poisson, l2 = 0", "test.file = train.csv");
    Sandbox.Result run = sandbox.run(counts);
    assertThat(numbers(predict(run, "0\n1\n").table("predictions.csv"), "prediction"))
        .containsExactly(new double[] {1.5, 6000}, within(1e-4));
    assertThat(run.number("/test/rmse"))
        .isCloseTo(Math.sqrt((1.5 * 1.5 + 2000 * 2000) / 2), within(1e-4));
    assertThat(sandbox.refusal(counts, "algorithm.type=nids"))
        .contains("poisson", "implicit-fenchel");
    sandbox.write("train.csv", "arm,n\n0,1\n1,-3\n");
    assertThat(sandbox.refusal(counts)).contains("line 3", "\"-3\"");
  }

  @Test
  void aLabelAloneIsAveraged() {
    assertThat(
            sandbox
                .run(scenario("temp\n20.5\n21.5\n27\n", "type = least-squares", "intercept = true"))
                .number("/solution/0"))
        .isCloseTo(23, within(1e-8));
    assertThat(
            sandbox.refusal(
                scenario("temp\n20.5\n21.5\n27\n", "type = least-squares", "intercept = false")))
        .contains("only an intercept");
  }

  @Test
  void testRowsGetTheMeansAndCategoriesOfTheTrainingRows() {
    sandbox.write("test.csv", "y;arm;dose\n0;c;NA\n0;;1,5\n");
    String keys =
        scenario(
            DOSES,
            "type = least-squares, l2 = 1",
            "missing = mean, categorical = [arm], drop-first = true, test.file = test.csv");
    Features features = sandbox.prepared(keys).reference().features();
    assertThat(features.names()).containsExactly("dose", "arm=b", "arm=(missing)", "(intercept)");
    assertThat(((TestRows) features.test().orElseThrow()).rows().row(0))
        .containsExactly(4, 0, 0, 1);
    assertThat(((TestRows) features.test().orElseThrow()).rows().row(1))
        .containsExactly(1.5, 0, 1, 1);
    assertThat(sandbox.run(keys).err()).contains("warning", "arm=c");
  }

  @Test
  void aHeldOutShareLeavesNoTraceInTraining() {
    String keys = "missing = mean, categorical = [id], standardize = true, test.share = 0.25";
    List<String> rows =
        IntStream.range(0, 24)
            .mapToObj(k -> (k % 5 == 0 ? "" : k) + ",r" + k + "," + (k < 8))
            .toList();
    Sandbox.Result first =
        sandbox.run(scenario("dose,id,y\n" + String.join("\n", rows), "l2 = 1", keys));
    assertThat(first.exit()).as(first.err()).isZero();
    List<String> seen =
        first.summary().get("features").valueStream().map(JsonNode::asText).toList();
    String changed =
        IntStream.range(0, 24)
            .mapToObj(k -> seen.contains("id=r" + k) ? rows.get(k) : "1e6,other," + (k < 8))
            .collect(Collectors.joining("\n"));
    assertThat(
            changed.lines().filter(row -> row.contains("other")).map(row -> row.endsWith("true")))
        .containsExactly(true, true, false, false, false, false);
    assertThat(sandbox.run(scenario("dose,id,y\n" + changed, "l2 = 1", keys)).text("agents.csv"))
        .isEqualTo(first.text("agents.csv"));
  }

  @Test
  void scoresAreThoseOfTheSolutionAndColumnsThoseOfEachAgent() {
    sandbox.write("test.csv", "a,y\n1,yes\n1,no\n0,no\n0,NO\n0,yes\n");
    Sandbox.Result run =
        sandbox.run(
            scenario(
                "a,y\n" + "1,yes\n0,no\n".repeat(3) + "1,no\n0,yes\n",
                "l2 = 0",
                "test.file = test.csv"));
    double loss = -(3 * Math.log(0.75) + 2 * Math.log(0.25)) / 5;
    assertThat(run.number("/test/loss")).isCloseTo(loss, within(1e-8));
    assertThat(run.number("/final/test_loss")).isCloseTo(loss, within(1e-8));
    assertThat(List.of("/test/accuracy", "/reference/test/accuracy", "/final/test_accuracy"))
        .map(run::number)
        .containsOnly(0.6);
    assertThat(run.number("/test/auc")).isCloseTo((2 + 0.5 + 2 * 0.5) / 6, within(1e-12));
    Path figure = sandbox.folder().resolve("accuracy.svg");
    sandbox.command(
        "plot", run.folder().toString(), "--y", "test_accuracy", "--out", figure.toString());
    assertThat(Sandbox.read(figure)).contains("Test accuracy", ">0.4<");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          place,kind;a,z | "site"
          site,kind,size;a,z,1 | (size)
          site;a | "kind"
          site,kind;a,z;b,w | line 3: the class "w" has no training row
          1 1:2 | LIBSVM
          """)
  void aTestFileThatDoesNotFitIsRefusedByName(String rows, String named) {
    sandbox.write("test.csv", rows.replace(';', '\n'));
    assertThat(
            sandbox.refusal(
                scenario(KINDS, "type = softmax", "categorical = auto, test.file = test.csv")))
        .contains("test.csv", named);
  }

  @Test
  void logisticPointsToSoftmax() {
    assertThat(sandbox.refusal(scenario(KINDS, "type = logistic", "categorical = auto")))
        .contains("problem.type = softmax");
  }

  @Test
  void predictKeepsEveryRowInOrderAndReplacesOnlyPredictions() {
    Sandbox.Result run =
        sandbox.run(
            scenario(
                "a,b,y\n1,0,3\n2,0,5\n3,1,7\n,1,0\n", "type = least-squares", "missing = drop"));
    assertThat(
            predict(run, "b,a\n1,10\n1,\n0,0\n")
                .text("predictions.csv")
                .lines()
                .skip(1)
                .map(cell -> cell.equals("\"\"") ? -1 : Math.round(Double.parseDouble(cell))))
        .containsExactly(21L, -1L, 1L);
    sandbox.write("predictions.csv", "mine\n");
    Sandbox.Result refused = predict(run, "b,a\n1,10\n");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.text("predictions.csv")).isEqualTo("mine\n");
  }

  @Test
  void sparseRowsArePredictedWithOrWithoutALabel() {
    Sandbox.Result run =
        sandbox.run(
            scenario(
                "1 1:1\n2 5:1\n3 9:1\n".repeat(4), "type = softmax, l2 = 0.1", "intercept = free"));
    Sandbox.Result predicted = predict(run, "9:1\n? 1:2 30:1\n1 5:1\n");
    assertThat(predicted.table("predictions.csv"))
        .map(row -> row.get("prediction"))
        .containsExactly("3", "1", "2");
    assertThat(predicted.err()).contains("the index 30");
  }

  @ParameterizedTest
  @ValueSource(strings = {"type = softmax, data.intercept = free", "type = poisson, l1 = 1"})
  void generatedRowsConvergeResumeAndExportToTheSameBytes(String problem) {
    String keys =
        "problem { agents = 4, "
            + problem
            + " }, algorithm.type = implicit-fenchel, stop.rounds = 250";
    Sandbox.Result whole = sandbox.run(keys);
    assertThat(whole.number("/final/primal_error")).isLessThan(1e-6);
    assertThat(
            sandbox
                .resume(sandbox.run(keys, "stop.rounds=33").folder(), "stop.rounds=250")
                .results())
        .isEqualTo(whole.results());
    Path export = sandbox.folder().resolve("export");
    sandbox.command(
        "export", sandbox.write("test.conf", keys).toString(), "--out", export.toString());
    assertThat(sandbox.run(export.resolve("scenario.conf")).results()).isEqualTo(whole.results());
  }

  @Test
  void aFreeInterceptBesideAYearConvergesWithoutStandardizing() {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(k -> (2007 + k % 3) + "," + k * k % 7 + "," + (k % 3 + k % 5) / 3)
            .collect(Collectors.joining("\n", "year,size,kind\n", "\n"));
    List<Row> log =
        sandbox.simulate(
            scenario(rows, "type = softmax", "intercept = free, partition = by-label")
                + "stop { primal-error = 1e-4, rounds = 600 }");
    assertThat(log.get(log.size() - 1).value(Column.PRIMAL_ERROR)).isLessThanOrEqualTo(1e-4);
  }
}
