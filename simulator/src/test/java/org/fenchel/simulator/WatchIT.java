package org.fenchel.simulator;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import java.util.stream.Stream;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import static org.awaitility.Awaitility.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.Socket;
import java.net.URI;

/** {@code run --watch} as a process, on loopback. */
class WatchIT {
  private static final String ADDRESS = "watch the run at (http://127\\.0\\.0\\.1:\\d+/)\\s";
  private static final String ENDLESS = "problem.agents = 8, execution.mode = async, monitor.every = 20, stop.rounds = 1e9";

  private final Sandbox sandbox = Sandbox.create();

  private Launched start(String... options) throws IOException {
    sandbox.write("long.conf", ENDLESS);
    return Launched.start(sandbox, List.of(), Stream.concat(Stream.of("run", "long.conf", "--out", "out"), Stream.of(options)).toArray(String[]::new));
  }

  private static Socket ask(URI address, String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort());
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private static String answer(URI address, String line, String host) throws IOException {
    try (Socket socket = ask(address, line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void thePageFollowsTheRunToItsEndAndChangesNoByte() throws IOException, InterruptedException {
    try (Browser browser = new Browser(); Launched run = start("--watch")) {
      String address = run.awaitPrinted(ADDRESS);
      browser.open(address);
      String first = await().atMost(Launched.PATIENCE).until(() -> browser.text("#subtitle"), text -> text.startsWith("Live: round"));
      browser.choose("axis", "floats");
      await().atMost(Launched.PATIENCE).until(() -> !browser.text("#subtitle").equals(first));
      assertThat(browser.texts("figure[data-name=primal_error] text")).contains("floats sent");
      assertThat(browser.text("#heat-note")).contains("Sampled");
      run.signal("TERM");
      assertThat(run.exit()).isEqualTo(143);
      await().untilAsserted(() -> assertThat(browser.text("#subtitle")).contains("interrupted after"));
      browser.assertQuiet(address);
    }
    Sandbox.Result watched = new Sandbox.Result(0, "", "", sandbox.folder().resolve("out"));
    assertThat(watched.results()).isEqualTo(sandbox.run(ENDLESS, "stop.rounds=" + watched.summary().get("rounds")).results());
  }

  @Test
  void onlyTheReportIsServedAndAStuckBrowserHoldsNothingUp() throws IOException, InterruptedException {
    try (Launched run = start("--watch", "--quiet")) {
      URI address = URI.create(run.awaitPrinted(ADDRESS));
      String host = address.getAuthority();
      assertThat(answer(address, "GET /", host)).startsWith("HTTP/1.1 200").contains("<h1");
      assertThat(answer(address, "GET /report.json", "localhost:8000")).startsWith("HTTP/1.1 200");
      assertThat(answer(address, "GET /", "127.0.0.1.example:" + address.getPort())).startsWith("HTTP/1.1 403");
      assertThat(answer(address, "DELETE /", host)).startsWith("HTTP/1.1 405");
      for (String path : List.of("/convergence.csv", "/plan.json", "/../long.conf", "/report.json/..")) {
        assertThat(answer(address, "GET " + path, host)).startsWith("HTTP/1.1 404");
      }
      try (Socket deaf = ask(address, ("GET / HTTP/1.1\r\nHost: " + host + "\r\n\r\n").repeat(20)); Socket slow = ask(address, "GET / HT")) {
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
}
