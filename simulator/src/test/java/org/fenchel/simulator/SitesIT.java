package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sites as real processes on loopback. */
class SitesIT extends ClusterFixture {
  private static final String PROBLEM =
      "problem.data { ignore = [name], categorical = [ward] }, topology { graph.type = ring,"
          + " schedule.type = static }\n";
  private static final List<String> FILES = List.of("east.csv", "north.csv", "west.csv");

  /**
   * Writes three files, and gives their names of people and their numbers, which no two rows share.
   */
  private List<String> writeFiles(String folder) {
    Random random = new Random(folder.hashCode());
    List<String> marked = new ArrayList<>();
    for (String file : FILES) {
      StringBuilder text = new StringBuilder("name,u,v,ward,ill\n");
      for (int row = 0; row < 20; row++) {
        List<String> cells =
            List.of(
                "person-" + random.nextLong(),
                random.nextGaussian() + "",
                random.nextGaussian() + "");
        marked.addAll(cells);
        text.append(String.join(",", cells))
            .append(row % 3 == 0 ? ",a," : ",b,")
            .append(random.nextBoolean() ? "yes\n" : "no\n");
      }
      sandbox.write(folder + "/" + file, text.toString());
    }
    return marked;
  }

  /**
   * A cell as text, and a number in either order of its bytes, also negated and halved, as a
   * gradient would have it.
   */
  private static Stream<String> spellings(String cell) {
    DoubleStream values =
        cell.startsWith("person")
            ? DoubleStream.empty()
            : DoubleStream.of(1, -1, 0.5, -0.5).map(factor -> factor * Double.parseDouble(cell));
    return Stream.concat(
        Stream.of(cell),
        values
            .boxed()
            .flatMap(
                value ->
                    Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
                        .map(
                            order ->
                                new String(
                                    ByteBuffer.allocate(Double.BYTES)
                                        .order(order)
                                        .putDouble(value)
                                        .array(),
                                    StandardCharsets.ISO_8859_1))));
  }

  /** The variant that the coordinator reads itself shows that the taps would find a row. */
  @Test
  void sitesGiveTheAnswerOfOneFolderAndSendNoRow() throws IOException {
    List<String> kept = writeFiles("data");
    List<String> handedOut = writeFiles("open");
    String study =
        PROBLEM
            + """
            stop.rounds = 30
            variants {
              paper { problem.data.missing = mean, stop.certified-error = 1e-9 }
              scaled { algorithm.type = implicit-fenchel, problem { l1 = 1, data { standardize = true, test.share = 0.25 } } }
              hinge { algorithm.type = implicit-fenchel, problem.type = hinge, monitor.reference = none }
              tracking { algorithm.type = diging, monitor.objective-gap = true }
              open.problem.data { on-workers = false, file = open }
            }
            """;
    Path pooled =
        sandbox.run(study, "problem.data.file=" + sandbox.folder().resolve("data")).folder();
    String wire;
    String printed;
    try (Wiretap main = new Wiretap();
        Wiretap one = new Wiretap();
        Wiretap two = new Wiretap()) {
      Launched run =
          start(
              "run test.conf --set problem.data.on-workers=true --out out --workers 2 --listen "
                  + main.address(),
              main.javaOption());
      main.open();
      String worker = "worker --join " + main.address() + " --listen ";
      Launched first = start(worker + one.address() + " --data data/north.csv", one.javaOption());
      Launched second = start(worker + two.address() + " --data data/*st.csv", two.javaOption());
      one.open();
      two.open();
      assertThat(List.of(run, first, second))
          .allSatisfy(each -> assertThat(each.exit()).as(each.printed()).isZero());
      wire = main.text() + one.text() + two.text();
      printed = run.printed();
    }

    String left = wire + printed + filesIn(out);
    assertThat(kept.stream().flatMap(SitesIT::spellings).filter(left::contains)).isEmpty();
    assertThat(handedOut.stream().filter(cell -> !cell.startsWith("person")))
        .allMatch(cell -> spellings(cell).anyMatch(wire::contains));
    for (String run : List.of("01-paper", "02-scaled", "03-hinge", "04-tracking")) {
      for (String table : List.of("convergence.csv", "agents.csv", "model.csv")) {
        assertAlike(
            out.resolve(run + "-seed-1/" + table), pooled.resolve(run + "-seed-1/" + table));
      }
    }
  }

  private static String filesIn(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return text.toString();
  }

  private static void assertAlike(Path table, Path expected) {
    String[] cells = Sandbox.read(table).split("[,\n]");
    String[] wanted = Sandbox.read(expected).split("[,\n]");
    assertThat(cells).as(table.toString()).hasSameSizeAs(wanted);
    IntStream.range(0, cells.length)
        .filter(k -> !cells[k].equals(wanted[k]))
        .forEach(
            k ->
                assertThat(Double.parseDouble(cells[k]))
                    .as(table.toString())
                    .isCloseTo(Double.parseDouble(wanted[k]), within(1e-8)));
  }

  @Test
  void aKilledSiteComesBackInRoundsAndInAsyncMode() throws IOException {
    writeFiles("data");
    sandbox.write("other/north.csv", Sandbox.read(sandbox.folder().resolve("data/east.csv")));
    sandbox.write(
        "test.conf",
        PROBLEM
            + """
            problem.data.on-workers = true, checkpoint.every = 1ms, monitor.every = 8
            variants {
              broken { problem.l2 = 0.1, stop.rounds = 1100 }
              unbroken { problem.l2 = 0.1, stop.rounds = 1100 }
              async {
                algorithm.type = implicit-fenchel, execution { mode = async, clock = wall, wake.mean = 30ms }
                network.loss = 0.1, stop { primal-error = 1e-6, hold = 500 }
              }
            }
            """);
    Launched run = start("run test.conf --out out --workers 2 --listen :0");
    String worker = "worker --join " + run.awaitPrinted(WAITING) + " --data ";
    Launched steady = start(worker + "data/east.csv data/west.csv");
    Launched victim = start(worker + "data/north.csv");

    killAfter(victim, "01-broken", 66);
    run.awaitPrinted("(\\(north.csv\\) has died)");
    Launched impostor = start(worker + "other/north.csv");
    assertThat(impostor.exit()).isEqualTo(1);
    assertThat(impostor.printed()).contains("its data in north.csv is not what the run began with");
    killAfter(start(worker + "data/north.csv"), "03-async", 1);
    Launched last = start(worker + "data/north.csv");

    assertThat(List.of(run, steady, last))
        .allSatisfy(each -> assertThat(each.exit()).as(run.printed()).isZero());
    assertThat(run.printed()).containsPattern("all go on from round [1-9]");
    assertThat(results(out.resolve("01-broken-seed-1")))
        .isEqualTo(results(out.resolve("02-unbroken-seed-1")));
    Sandbox.Result async = new Sandbox.Result(0, "", "", out.resolve("03-async-seed-1"));
    List<Map<String, String>> events = async.table("events.csv");
    assertThat(events)
        .extracting(event -> event.get("event") + " " + event.get("agent"))
        .containsExactly("crash 1", "crash-end 1");
    assertThat(async.status()).isEqualTo("converged");
    assertThat(async.number("/final/primal_error")).isLessThanOrEqualTo(1e-6);
    assertThat(async.number("/reached/time"))
        .isGreaterThan(Double.parseDouble(events.get(1).get("time")));
    assertThat(async.column("dual_residual"))
        .as("rows while the site was down")
        .contains(Double.NaN);
  }

  private void killAfter(Launched worker, String run, int rows) {
    await()
        .atMost(Launched.PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(() -> lines(out.resolve(run + "-seed-1/convergence.csv")) > rows);
    worker.close();
  }
}
