package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Assumptions.assumingThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code run --watch} as a process, on loopback. */
class WatchIT {
  private static final String ADDRESS = "watch the run at (http://127\\.0\\.0\\.1:\\d+/)\\s";
  private static final String ENDLESS =
      "problem.agents = 8, execution.mode = async, monitor.every = 20, stop.rounds = 1e9";

  private static final Path TCP = Path.of("/proc/net/tcp");

  private final Sandbox sandbox = Sandbox.create();

  private Launched start(String... options) throws IOException {
    sandbox.write("long.conf", ENDLESS);
    return Launched.start(
        sandbox,
        List.of(),
        Stream.concat(Stream.of("run", "long.conf", "--out", "out"), Stream.of(options))
            .toArray(String[]::new));
  }

  private static Socket ask(URI address, String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private static String answer(URI address, String line, String host) throws IOException {
    try (Socket socket =
        ask(address, line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void thePageFollowsTheRunToItsEndAndChangesNoByte() throws IOException, InterruptedException {
    try (Browser browser = new Browser();
        Launched run = start("--watch")) {
      String address = run.awaitPrinted(ADDRESS);
      browser.open(address);
      String first =
          await()
              .atMost(Launched.PATIENCE)
              .until(() -> browser.text("#subtitle"), text -> text.startsWith("Live: round"));
      browser.choose("axis", "floats");
      await().atMost(Launched.PATIENCE).until(() -> !browser.text("#subtitle").equals(first));
      assertThat(browser.texts("figure[data-name=primal_error] text")).contains("floats sent");
      assertThat(browser.text("#heat-note")).contains("Sampled");
      run.signal("TERM");
      assertThat(run.exit()).isEqualTo(143);
      await()
          .untilAsserted(() -> assertThat(browser.text("#subtitle")).contains("interrupted after"));
      browser.assertQuiet(address);
    }
    Sandbox.Result watched = new Sandbox.Result(0, "", "", sandbox.folder().resolve("out"));
    assertThat(watched.results())
        .isEqualTo(
            sandbox.run(ENDLESS, "stop.rounds=" + watched.summary().get("rounds")).results());
  }

  @Test
  void onlyTheReportIsServedAndAStuckBrowserHoldsNothingUp()
      throws IOException, InterruptedException {
    try (Launched run = start("--watch", "--quiet")) {
      URI address = URI.create(run.awaitPrinted(ADDRESS));
      String host = address.getAuthority();
      assumingThat(
          Files.exists(TCP),
          () -> assertThat(listening(run)).singleElement().asString().contains("0100007F:"));
      assertThat(answer(address, "GET /", host)).startsWith("HTTP/1.1 200").contains("<h1");
      assertThat(answer(address, "GET /report.json", "localhost:8000")).startsWith("HTTP/1.1 200");
      assertThat(answer(address, "GET /", "127.0.0.1.example:" + address.getPort()))
          .startsWith("HTTP/1.1 403");
      assertThat(answer(address, "DELETE /", host)).startsWith("HTTP/1.1 405");
      for (String path :
          List.of("/convergence.csv", "/plan.json", "/../long.conf", "/report.json/..")) {
        assertThat(answer(address, "GET " + path, host)).startsWith("HTTP/1.1 404");
      }
      try (Socket deaf = ask(address, ("GET / HTTP/1.1\r\nHost: " + host + "\r\n\r\n").repeat(20));
          Socket slow = ask(address, "GET / HT")) {
        Path log = sandbox.folder().resolve("out/convergence.csv");
        await().atMost(Launched.PATIENCE).until(() -> Files.exists(log));
        long size = Files.size(log);
        await().atMost(Launched.PATIENCE).until(() -> Files.size(log) > size + 50_000);
        run.signal("TERM");
        assertThat(run.exit()).isEqualTo(143);
        assertThat(deaf.getInputStream().read()).isEqualTo('H');
        assertThat(slow.getInputStream().read()).isNegative();
      }
      assertThat(sandbox.folder().resolve("out/report.html")).exists();
    }
  }

  @Test
  void aRunWithoutTheFlagOpensNoPort() throws IOException {
    assumeTrue(Files.exists(TCP), "only Linux lists sockets in this way");
    try (Launched run = start()) {
      Path log = sandbox.folder().resolve("out/convergence.csv");
      await().atMost(Launched.PATIENCE).until(() -> Files.exists(log) && Files.size(log) > 1000);
      assertThat(listening(run)).isEmpty();
    }
  }

  /** The local address of each socket on which the process listens, in the kernel's hexadecimal. */
  private static List<String> listening(Launched run) throws IOException {
    Set<String> held = new HashSet<>();
    for (File descriptor : Path.of("/proc/" + run.process().pid() + "/fd").toFile().listFiles()) {
      try {
        held.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        // A file that the run was writing just then.
      }
    }
    return Stream.of(TCP, TCP.resolveSibling("tcp6"))
        .filter(Files::exists)
        .flatMap(table -> Sandbox.read(table).lines().skip(1))
        .map(line -> line.strip().split(" +"))
        .filter(cells -> cells[3].equals("0A") && held.contains("socket:[" + cells[9] + "]"))
        .map(cells -> cells[1])
        .toList();
  }
}
