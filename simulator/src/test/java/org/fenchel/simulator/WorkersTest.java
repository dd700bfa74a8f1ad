package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.engine.cluster.Node;
import org.junit.jupiter.api.Test;

/** Runs on workers that need no kill, and so can share this process. */
class WorkersTest extends ClusterFixture {
  /** The coordinator's result, and then each worker's. Each worker is given by its options. */
  private List<Sandbox.Result> cluster(String command, String... workers) throws IOException {
    String address = " 127.0.0.1:" + freePort();
    List<CompletableFuture<Sandbox.Result>> all =
        Stream.concat(
                Stream.of(command + " --workers " + workers.length + " --listen" + address),
                Stream.of(workers).map(options -> "worker --join" + address + " " + options))
            .map(line -> line.replace("@", sandbox.folder() + File.separator).split(" "))
            .map(
                words ->
                    CompletableFuture.supplyAsync(
                        () -> sandbox.command(words), task -> Node.background(task).start()))
            .toList();
    return all.stream()
        .map(result -> result.orTimeout(Launched.PATIENCE.toSeconds(), TimeUnit.SECONDS).join())
        .toList();
  }

  private Sandbox.Result stored(String run) {
    return new Sandbox.Result(0, "", "", out.resolve(run));
  }

  private void copy(String fixture) throws IOException {
    Path source = Path.of("src/test/resources/saved", fixture);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sandbox.write(source.relativize(file).toString(), Files.readAllBytes(file));
      }
    }
  }

  @Test
  void asyncRunsFollowTheScenariosProtocolsAndFaults() throws IOException {
    sandbox.write(
        "test.conf",
        """
        problem { agents = 6, l2 = 20 }, topology.graph.type = complete, monitor.every = 5
        execution { mode = async, clock = wall, wake.mean = 5ms }, network.loss = 0.2
        variants {
          rounds { execution.protocol = synchronized, stop.rounds = 10 }
          ledger {
            stop.primal-error = 1e-3, network.latency.mean = 20ms, monitor { links = true, messages = true }
            faults = [{ type = crash, agents = [1], from = 50ms, until = 100ms }, { type = leave, agents = [4], at = 150ms }]
          }
          moving { topology { graph.type = geometric, schedule.type = mobility }, stop.time = 120ms }
          units { problem { type = allocation, agents = 2, l2 = null, total = 5, units = [{ quadratic = 1 }, { quadratic = 2 }] }, stop.primal-error = 1e-6 }
        }
        """);

    assertThat(cluster("run @test.conf --out @out", "", ""))
        .allSatisfy(each -> assertThat(each.exit()).as(each.err()).isZero());

    Sandbox.Result rounds =
        sandbox.run(
            "problem { agents = 6, l2 = 20 }, topology.graph.type = complete, stop.rounds = 10");
    assertThat(stored("01-rounds-seed-1").text("agents.csv")).isEqualTo(rounds.text("agents.csv"));
    Sandbox.Result ledger = stored("02-ledger-seed-1");
    assertThat(ledger.status()).isEqualTo("converged");
    assertThat(ledger.table("agents.csv"))
        .extracting(row -> row.get("agent"))
        .containsExactly("0", "1", "2", "3", "5");
    List<String> events = ledger.table("events.csv").stream().map(row -> row.get("event")).toList();
    assertThat(events.stream().filter(event -> !event.matches("message|lost")))
        .containsExactly("crash", "crash-end", "leave");
    assertThat((double) events.size() - 3).isEqualTo(ledger.number("/final/messages"));
    assertThat(
            ledger.table("links.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("lost")))
                .sum())
        .isEqualTo(ledger.number("/final/lost"));
    assertThat(ledger.table("links.csv"))
        .filteredOn(row -> !row.get("mean_age").isEmpty())
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("mean_age"))).isGreaterThanOrEqualTo(0.02));
    assertThat(stored("03-moving-seed-1").column("time")).containsExactly(0, 0.05, 0.1, 0.12);
    assertThat(stored("04-units-seed-1").status()).isEqualTo("converged");
  }

  /** A release wrote this on two workers. It must never be regenerated. */
  @Test
  void aClusterRunOfAnEarlierReleaseResumesOnWorkers() throws IOException {
    copy("format-2-cluster");

    assertThat(cluster("resume @out --set stop.rounds=20", "").get(0).err())
        .contains(
            "01-paper-seed-1: resuming from round 10", "02-wide-seed-1: resuming from round 10");

    for (String run : List.of("01-paper-seed-1", "02-wide-seed-1")) {
      assertThat(stored(run).column("primal_error"))
          .hasSize(21)
          .containsExactly(
              sandbox.run(out.resolve(run).resolve("scenario.conf")).column("primal_error"),
              within(1e-9));
    }
  }

  /** Two sites wrote this. It must never be regenerated. */
  @Test
  void sitesResumeFromTheirOwnPartsAndReplayWithoutThemButRefuseOtherData() throws IOException {
    copy("format-5-sites");
    String all = "--data @a.csv @b.csv @c.csv --checkpoints @";
    Path scenario =
        sandbox.write(
            "pooled.conf",
            Sandbox.read(out.resolve("scenario.conf"))
                .replace("on-workers = true", "file = \"?.csv\""));
    double[] expected = sandbox.run(scenario, "stop.rounds=30").column("dual_objective");

    assertThat(cluster("resume @out --set stop.rounds=20", all + "parts").get(0).err())
        .contains("all go on from round 10");
    assertThat(stored("").column("dual_objective"))
        .containsExactly(Arrays.copyOf(expected, 21), within(1e-9));
    assertThat(cluster("resume @out --set stop.rounds=30", all + "empty").get(0).err())
        .contains("replayed from round 0");
    assertThat(stored("").column("dual_objective")).containsExactly(expected, within(1e-9));

    String before = stored("").results();
    sandbox.write("b.csv", Sandbox.read(sandbox.folder().resolve("a.csv")));
    Sandbox.Result refused = cluster("resume @out --set stop.rounds=40", all + "empty").get(0);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("other data in b.csv");
    assertThat(stored("").results()).isEqualTo(before);
  }

  @Test
  void aBadFileIsNamedAndItsCellsStayAtItsSite() throws IOException {
    sandbox.write("good.csv", "u,y\n1,0\n2,1\n");
    sandbox.write("bad.csv", "u,y\n1,0\n2,1\nsecret,1\n");

    List<Sandbox.Result> results =
        cluster(
            "run paper --set problem.data.on-workers=true --out @out",
            "--data @good.csv",
            "--data @bad.csv");

    assertThat(results).extracting(Sandbox.Result::exit).containsExactly(2, 0, 2);
    assertThat(results.get(0).err())
        .contains("(bad.csv) cannot use its data")
        .doesNotContain("secret");
    assertThat(results.get(2).err()).contains("bad.csv, line 4", "secret");
    assertThat(out).doesNotExist();
  }
}
