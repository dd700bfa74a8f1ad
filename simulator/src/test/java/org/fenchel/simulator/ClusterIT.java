package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.engine.cluster.Endpoint;
import org.junit.jupiter.api.Test;

/** Coordinators and workers as real processes on loopback. */
class ClusterIT extends ClusterFixture {

  /**
   * In the burst, 20,000 messages cross in a round, against Artery's queue of 3,072. The wide
   * parcels exceed a frame.
   */
  @Test
  void resultsOnTwoWorkersAreThoseOfALocalRunAlsoInABurst() throws IOException {
    Path rows =
        sandbox.write(
            "rows.svm",
            IntStream.range(1, 41)
                .mapToObj(row -> row % 2 + " " + row + ":1.5 " + (row + 7) + ":-1")
                .collect(Collectors.joining("\n")));
    Sandbox.Result local =
        sandbox.run(
            """
            problem.agents = 9, stop.rounds = 30
            variants {
              paper { stop.rounds = 300, monitor.every = 7 }
              burst { problem.agents = 200, topology { graph.type = complete, schedule.type = static }, stop.rounds = 3 }
              wide { problem { agents = 60, data.dimension = 3000 }, execution.agents-per-actor = auto, stop.rounds = 3 }
              curvature { algorithm.weights = curvature, topology.schedule.type = dropout }
              sets.problem { type = hinge, l1 = 1, data.file = rows.svm, constraints = [{ type = box, upper = 0.1 }, { type = ball, radius = 1 }] }
              implicit { algorithm.type = implicit-fenchel, execution.agents-per-actor = 2 }
              compressed { algorithm { type = lead, batch = 2, compression.type = random-k }, network.noise = 0.01, topology.schedule.type = static }
              push { algorithm.type = push-fenchel, topology.directed = true, problem.data.drift.every = 7 }
              autonomous { algorithm { weights = laplacian, constants = discovered }, stop { decided-by = agents, certified-error = 2, rounds = 999 } }
              resources.problem { type = allocation, agents = 2, demand = [[0, 5, 1], [9, 4, 2]], units = [{ quadratic = [[2, 1], [1, 2]], max = 2 }, { quadratic = 2 }] }
              formula { algorithm { type = opapc, start-x = random }, topology { schedule.type = static }, network.noise = 0.01 }
              attacked { algorithm.type = clipped-gossip, faults = [{ type = byzantine, agents = [2], attack = dissensus }] }
              program { problem { type = program, agents = 2, model = "min\\na + 2 b\\nst\\ntie: a + b >= 3\\nbounds\\na <= 1\\nend" } }
              kinks { algorithm.type = implicit-fenchel, problem { type = allocation, agents = 2, total = 5, units = [{ points = [[0, 0], [2, 2], [9, 30]] }, { linear = 2, min = 0, max = 4 }] } }
              classes { algorithm.type = implicit-fenchel, problem { type = softmax, data.intercept = free } }
              counts.problem { type = poisson, data.drift.every = 9 }
              tuned { algorithm { type = admm, step = tuned } }
              warm { algorithm.type = implicit-fenchel, problem.data.dimension = 20, stop.certified-error = 1e-9, monitor { every = 4, agents = [1, 8] } }
              theorem.monitor { theorem-bound = true, objective-gap = true }
              directed { algorithm.type = push-diging, topology.directed = true, execution.agents-per-actor = 2 }
              dispatch.problem { type = allocation, agents = 2, total = 5, units = [{ quadratic = 1, max = 2 }, { quadratic = 2 }] }
            }
            """);
    String address = "127.0.0.1:" + freePort();
    Launched early = start("worker --join " + address);
    early.awaitPrinted("(waiting)");
    Launched run = start("run test.conf --out out --workers 2 --listen " + address);
    run.awaitPrinted(WAITING);
    Files.delete(rows);
    Launched late = start("worker --join " + address);

    assertThat(run.exit()).as(run.printed()).isZero();
    assertThat(List.of(early, late))
        .allSatisfy(
            worker -> {
              assertThat(worker.exit()).as(worker.printed()).isZero();
              assertThat(worker.printed()).contains("holding 100 agents");
            });
    assertThat(
            local
                .text("runs.csv")
                .lines()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(','))))
        .hasSize(21)
        .allSatisfy(
            member ->
                assertThat(results(out.resolve(member)))
                    .isEqualTo(results(local.folder().resolve(member))));
  }

  @Test
  void anUntrustedCertificateAndAnotherBuildAreRefusedAndATrustedWorkerRunsAPlugin()
      throws IOException {
    for (String name : List.of("main", "friend", "stranger")) {
      keytool(
          "-genkeypair -keyalg EC -keystore "
              + name
              + ".p12 -alias "
              + name
              + " -dname CN="
              + name);
      if (!name.equals("stranger")) {
        keytool(
            "-exportcert -keystore " + name + ".p12 -alias " + name + " -file " + name + ".crt");
        keytool(
            "-importcert -noprompt -keystore trust.p12 -alias " + name + " -file " + name + ".crt");
      }
    }
    String own =
        "paper --set stop.rounds=50 --set algorithm.type=momentum --plugin "
            + sandbox.write("Momentum.java", SourcePluginTest.RESTLESS);
    Launched run =
        start(
            "run "
                + own
                + " --out out --workers 1 --listen :0 --keystore main.p12 --truststore trust.p12");
    String worker =
        "worker --truststore trust.p12 --join " + run.awaitPrinted(WAITING) + " --keystore ";
    Launched stranger = start(worker + "stranger.p12");
    assertThat(stranger.exit()).isEqualTo(1);
    assertThat(stranger.printed()).contains("TLS handshake", "truststore");

    Path jar = Files.copy(Launched.JAR, sandbox.folder().resolve("other.jar"));
    try (FileSystem inside = FileSystems.newFileSystem(jar)) {
      Files.writeString(inside.getPath("org/fenchel/Newer.class"), "different");
    }
    try (Launched other =
        Launched.start(sandbox, jar, List.of(), (worker + "friend.p12").split(" "))) {
      assertThat(other.exit()).isEqualTo(1);
      assertThat(other.printed()).contains("refused", "the same fenchel.jar");
    }
    assertThat(start(worker + "friend.p12 --plugin Momentum.java").exit()).isZero();
    assertThat(run.exit()).as(run.printed()).isZero();
    Path local = sandbox.folder().resolve("local");
    assertThat(sandbox.command(("run " + own + " --out " + local).split(" ")).exit()).isZero();
    assertThat(results(out)).isEqualTo(results(local));
  }

  @Test
  void virtualTimeAndUnprotectedAddressesAreRefused() throws IOException {
    assertThat(sandbox.command("run", "lossy", "--workers", "2", "--out", out.toString()).err())
        .contains("virtual time runs on one machine");
    assertThat(out).doesNotExist();
    Endpoint outside =
        new Endpoint(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1}), 25520);
    assertThatThrownBy(() -> outside.requireProtection("--listen", Optional.empty()))
        .hasMessageContaining("needs mutual TLS");
  }

  private void keytool(String arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-storepass",
                Launched.PASSWORD));
    command.addAll(List.of(arguments.split(" ")));
    assertThat(
            new ProcessBuilder(command)
                .directory(sandbox.folder().toFile())
                .start()
                .onExit()
                .join()
                .exitValue())
        .isZero();
  }
}
