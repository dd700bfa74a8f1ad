package org.fenchel.simulator.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.problem.Feature;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.setup.problem.HeldRows;
import org.fenchel.simulator.internal.setup.problem.Site;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.fenchel.simulator.internal.study.Study;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Set-up from the workers' sums, against set-up from all rows. The workers are plain objects here.
 */
class SitesTest {
  private static final String ON_WORKERS =
      "problem.data.on-workers = true, topology.graph.type = complete\n";

  private final Sandbox sandbox = Sandbox.create();
  private final List<String> printedAtSites = new ArrayList<>();

  private record Plain(
      int place, String name, Site site, HeldRows rows, AtomicReference<Object> holding)
      implements Workers.Worker {}

  private record Some(List<Workers.Worker> all) implements Workers {
    @Override
    public int size() {
      return all.size();
    }

    @Override
    public <T> List<T> ask(Function<Workers.Worker, T> question) {
      return all.stream().map(question).toList();
    }
  }

  /** Each site is the names of its files, joined by blanks. */
  private PreparedRun onWorkers(String scenario, String... sites) {
    List<Workers.Worker> workers = new ArrayList<>();
    for (String files : sites) {
      RowStore rows = new RowStore();
      List<Path> paths =
          Stream.of(files.split(" "))
              .filter(name -> !name.isEmpty())
              .map(sandbox.folder().resolve("data")::resolve)
              .toList();
      workers.add(
          new Plain(
              workers.size(),
              "site " + (workers.size() + 1),
              new SiteFiles(paths, rows, printedAtSites::add),
              rows,
              new AtomicReference<>()));
    }
    Diagnostics diagnostics = new Diagnostics();
    return Study.prepare(
            ScenarioSource.load(
                sandbox.write("sites.conf", scenario).toString(), List.of(), diagnostics),
            Plugins.NONE,
            new Some(workers),
            diagnostics)
        .plans()
        .get(0)
        .prepared();
  }

  private static double[] optimum(PreparedRun run) {
    return run.reference().optimum().orElseThrow().x();
  }

  /** The three files differ in all that one file cannot show by itself. */
  private void writeTables() {
    Random random = new Random(1);
    List<String> kinds = List.of("x", "y", "z");
    for (String name : List.of("b10", "a", "b9")) {
      StringBuilder text =
          new StringBuilder(
              name.equals("b9")
                  ? "Class;dose;ward;size;flat;note\n"
                  : "size,ward,dose,flat,note,class\n");
      for (int row = 0; row < 30; row++) {
        String size = row % 7 == 3 ? "NA" : Double.toString(1e4 + random.nextGaussian());
        String ward =
            name.equals("a")
                ? Integer.toString(row % 2)
                : name.equals("b9") ? "north" : row % 3 == 0 ? "east" : "1.0";
        int dose = random.nextInt(5);
        String kind =
            name.equals("b10") ? "y" : kinds.get(random.nextInt(name.equals("a") ? 2 : 3));
        text.append(
                name.equals("b9")
                    ? String.join(
                        ";",
                        kind.toUpperCase(Locale.ROOT),
                        dose + "",
                        ward,
                        size.replace('.', ','),
                        "0,1",
                        "p" + row)
                    : String.join(",", size, ward, dose + "", "0.1", "p" + row, kind))
            .append('\n');
      }
      sandbox.write("data/" + name + ".csv", text.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "problem.data { positive = y, standardize = true }",
        "problem { type = softmax, data { standardize = true, intercept = free, test.share = 0.3 }"
            + " }, algorithm.type = implicit-fenchel",
        "problem { type = least-squares, l2 = 1, data { label = dose, drop-first = true,"
            + " standardize = true, test.share = 0.2 } }",
        "problem { type = poisson, data { label = dose, missing = drop, ignore = [note, size] } }",
        "problem { l1 = 2, constraints = [{ type = box, upper = 0.2, agents = [b9] }], data {"
            + " positive = z, standardize = true } }",
        "problem { type = least-squares, data { label = dose, ignore = [note, flat, class],"
            + " drop-first = true, standardize = true } }, algorithm.type = implicit-fenchel"
      })
  void sitesAgreeOnWhatOneFolderWouldGive(String keys) {
    writeTables();
    String scenario =
        "problem.data { label = class, ignore = [note], categorical = auto, missing = mean }\n"
            + keys
            + "\n";

    assertSameProblem(scenario, "a.csv b10.csv", "b9.csv");
  }

  private void assertSameProblem(String scenario, String first, String second) {
    PreparedRun pooled =
        sandbox.prepared(scenario + "problem.data.file = data, topology.graph.type = complete");
    PreparedRun sites = onWorkers(scenario + ON_WORKERS, first, second);

    assertThat(sites.experiment().roster().listing())
        .isEqualTo(pooled.experiment().roster().listing());
    assertThat(sites.experiment().problem().rowCounts())
        .isEqualTo(pooled.experiment().problem().rowCounts());
    assertThat(sites.reference().features().names())
        .isEqualTo(pooled.reference().features().names());
    assertThat(optimum(sites)).containsExactly(optimum(pooled), within(1e-9));
    assertThat(sites.experiment().method().steps().sizes())
        .containsExactly(pooled.experiment().method().steps().sizes(), within(1e-9));
    pooled
        .reference()
        .features()
        .test()
        .ifPresent(
            test ->
                sites
                    .reference()
                    .features()
                    .test()
                    .orElseThrow()
                    .scores(optimum(pooled))
                    .forEach(
                        (name, score) ->
                            assertThat(score.doubleValue())
                                .as(name)
                                .isCloseTo(
                                    test.scores(optimum(pooled)).get(name).doubleValue(),
                                    within(1e-9))));
    List<String> singles = new ArrayList<>(List.of((first + " " + second).split(" ")));
    Collections.reverse(singles);
    assertThat(optimum(onWorkers(scenario + ON_WORKERS, singles.toArray(String[]::new))))
        .isEqualTo(optimum(sites));
  }

  @Test
  void theLastColumnOfTheFirstFileIsTheLabelEverywhere() {
    sandbox.write("data/a.csv", "u,v,y\n1,2,yes\n2,1,no\n3,3,no\n");
    sandbox.write("data/b.csv", "y,v,u\nno,1,4\nyes,5,1\nyes,2,0\n");

    PreparedRun sites = onWorkers(ON_WORKERS, "b.csv", "a.csv");

    assertThat(optimum(sites))
        .containsExactly(
            optimum(sandbox.prepared("problem.data.file = data, problem.data.label = y")),
            within(1e-12));
  }

  @Test
  void aCategoricalColumnsPositionIsThatInTheFirstFile() {
    sandbox.write("data/a.csv", "age,sex,y\n31,0,1\n47,1,0\n");
    sandbox.write("data/b.csv", "sex,age,y\n1,52,1\n0,64,0\n");

    assertThat(
            onWorkers(ON_WORKERS + "problem.data.categorical = [2]", "a.csv", "b.csv")
                .reference()
                .features()
                .names())
        .containsExactly("age", "sex=0", "sex=1", "(intercept)");
  }

  @Test
  void measurementsWithSomeTextAreNotTakenForCategories() {
    for (String name : List.of("a", "b")) {
      sandbox.write(
          "data/" + name + ".csv",
          IntStream.range(0, 40)
              .mapToObj(row -> (row % 5 == 0 ? "<0.01" : "0.7" + row) + "," + row % 2 + "\n")
              .collect(Collectors.joining("", "lab,y\n", "")));
    }

    assertThatThrownBy(
            () -> onWorkers(ON_WORKERS + "problem.data.categorical = auto", "a.csv", "b.csv"))
        .hasMessageContaining("column 1 (lab) seldom recur");
  }

  @Test
  void sparseFilesAgreeOnTheirIndexes() {
    sandbox.write("data/1.svm", "+1 1:2 30:1\n+1 2:1\n");
    sandbox.write("data/2.svm", "-1 0:1 3:1\n1 2:4\n");
    sandbox.write("data/10.svm", "-1 3:2\n-1 1:1 4:1\n");

    assertSameProblem("problem.data.ignore = [30]\n", "1.svm 10.svm", "2.svm");
  }

  @Test
  void anAgentOfTheNetworkMayHaveNoFile() {
    sandbox.write("data/a.csv", "1,0\n2,1\n");
    sandbox.write("data/c.csv", "3,1\n1,1\n");
    sandbox.write("links.txt", "a b\nb c\n");

    assertThat(
            onWorkers(
                    "problem.data.on-workers = true, topology.graph.file = links.txt",
                    "c.csv",
                    "a.csv")
                .experiment()
                .problem()
                .rowCounts())
        .containsExactly(2, 0, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u,secret,y/1,2,0/3,4,1|                            |site 2 has other columns in b.csv than a.csv has
          1,2,0/3,4,1           |                            |site 2 has other columns in b.csv
          u,v,y/1,secret,0/3,4,1|problem.data.categorical=auto|column 2 (v) holds nearly only numbers, but also text at site 2
          u,v,y/1,2,0/3,4,1     |problem.type = hinge        |Set monitor.reference = none
          u,v,y/1,2,0/3,4,1     |algorithm.step = tuned      |tuning runs its trials on one machine
          u,v,y/1,2,0/3,4,1     |problem.data.agent = u      |would have to leave their site
          u,v,y/1,2,0/3,4,1     |problem.data.positive = 7   |problem.data.positive is "7"
          """)
  void whatDoesNotFitIsNamedWithoutItsCells(String second, @Nullable String keys, String message) {
    sandbox.write("data/a.csv", "u,v,y\n" + "1,2,0\n3,5,1\n".repeat(5));
    sandbox.write("data/b.csv", second.replace('/', '\n'));
    sandbox.write("data/c.csv", "u,v,y\n2,2,0\n3,1,1\n");

    assertThatThrownBy(
            () -> onWorkers(ON_WORKERS + (keys == null ? "" : keys), "a.csv", "b.csv", "c.csv"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void aSiteWithOtherColumnsShowsThemInItsOwnOutput() {
    sandbox.write("data/a.csv", "u,v,y\n1,2,0\n3,5,1\n");
    sandbox.write("data/b.csv", "u,w,y\n1,2,0\n3,5,1\n");

    assertThatThrownBy(() -> onWorkers(ON_WORKERS, "a.csv", "b.csv")).isInstanceOf(BadInput.class);
    assertThat(printedAtSites).contains("b.csv has the columns u, w, y");
  }

  @Test
  void twoFilesForOneAgentAndASiteWithoutFilesAreRefused() {
    sandbox.write("data/a.csv", "1,0\n2,1\n");
    sandbox.write("data/A.txt", "1,0\n2,1\n");

    assertThatThrownBy(() -> onWorkers(ON_WORKERS, "a.csv", "A.txt"))
        .hasMessageContaining("two files stand for the agent");
    assertThatThrownBy(() -> onWorkers(ON_WORKERS, "a.csv", ""))
        .hasMessageContaining("site 2 has no files");
    assertThat(sandbox.refusal(ON_WORKERS)).contains("--workers");
    assertThat(
            sandbox.refusal(
                ON_WORKERS
                    + "problem { type = allocation, total = 1, units = [{ quadratic = 1 }, {"
                    + " quadratic = 2 }] }"))
        .contains("only the rows of a built-in loss");
  }

  @Test
  void manyGeneratedRowsStayOnTheWorkersAndGiveOneOptimumForAnyNumberOfThem() {
    String scenario =
        "problem { type = least-squares, agents = 6, data { dimension = 20, samples-per-agent ="
            + " 42000 } }, topology.graph.type = ring";

    PreparedRun two = onWorkers(scenario, "", "");

    assertThat(two.experiment().problem().has(Feature.ON_WORKERS)).isTrue();
    assertThat(optimum(two))
        .isEqualTo(optimum(onWorkers(scenario, "", "", "")))
        .containsExactly(optimum(sandbox.prepared(scenario)), within(1e-12));
  }
}
