package org.fenchel.simulator.internal.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.Launched;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.scenario.hocon.Bundled;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String NASTY = "</script><script>document.title='hacked'</script>";

  /** Runs inside the page, and leaves its findings in the DOM. */
  private static final String PROBE =
      """
      <script>
      (async () => {
        const drawn = () => [...document.querySelectorAll('.plot')].map(plot =>
          [...plot.querySelectorAll('path[stroke-width="1.7"]')].filter(path => path.getBBox().width > 0).length);
        const found = { title: document.title, curves: drawn() };
        const buttons = [...document.querySelectorAll('#legend button')];
        found.legend = buttons.map(button => button.textContent);
        const plot = plots.get('primal_error');
        plot.dispatchAction({ type: 'showTip', x: 60, y: 150 });
        found.hover = plot.getDom().lastChild.textContent;
        buttons[0].click();
        found.toggled = drawn();
        buttons[0].click();
        const figure = figureSvg(shown(), 'time', 'primal_error');
        found.image = new DOMParser().parseFromString(decodeURIComponent(figure.url.split(',')[1]), 'image/svg+xml').documentElement.textContent;
        const links = () => [...document.querySelectorAll('#network .up')].map(line => line.outerHTML).join();
        const before = links();
        byId('round').value = 1;
        byId('round').dispatchEvent(new Event('input'));
        found.slides = before !== links() && before !== '';
        document.body.replaceChildren('FOUND' + encodeURIComponent(JSON.stringify(found)) + 'END');
      })();
      </script>
      """;

  private final Sandbox sandbox = Sandbox.create();

  /** The page as a browser has it, once its scripts have run. */
  private String render(String html) throws Exception {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    if (chromium.isEmpty()) {
      System.err.println("Skipping the browser test of the report: chromium is not on the PATH.");
    }
    assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
    Path page = sandbox.write("probed.html", html);

    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + sandbox.folder().resolve("profile"),
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path dom = sandbox.folder().resolve("dom.html");
    Path console = sandbox.folder().resolve("console.txt");
    assertThat(
            new Launched(
                    new ProcessBuilder(command)
                        .redirectOutput(dom.toFile())
                        .redirectError(console.toFile())
                        .start(),
                    dom)
                .exit())
        .isZero();

    assertThat(Sandbox.read(console).lines()).noneMatch(line -> line.contains("CONSOLE"));
    return Sandbox.read(dom);
  }

  @Test
  void aTunedStepThatFailsOnAnotherSeedIsNamed() throws Exception {
    Sandbox.Result study =
        sandbox.run(
            "problem { agents = 3, type = least-squares, data.samples-per-agent = 3, l2 = 3 },"
                + " topology.schedule.type = static, repetitions = 8, stop { primal-error = 1e-6,"
                + " rounds = 1000 }, algorithm { type = nids, step = tuned }");
    assertThat(study.err()).containsOnlyOnce("tuned the step");
    assertThat(render(study.text("report.html")))
        .containsPattern("tuned on seed 1, failed on seed \\d \\(diverged\\)");
  }

  @Test
  void aBrowserWithoutANetworkDrawsTheReport() throws Exception {
    Sandbox.Result study =
        sandbox.run(
            "problem.agents = 8, stop.rounds = 100, repetitions = 2, variants {\n\""
                + NASTY
                + "\" { execution.mode = async, faults = [{ type = pause, agents = [1], from ="
                + " 0.2s, until = 0.5s }] }\n"
                + " wild.algorithm.step = 30\n"
                + " tracking.algorithm.type = diging }");
    JsonNode found =
        Sandbox.json(
            java.net.URLDecoder.decode(
                render(study.text("report.html") + PROBE)
                    .replaceFirst("(?s).*FOUND(%7B.*?)END.*", "$1"),
                UTF_8));
    assertThat(found.get("title").asText()).startsWith("test");
    assertThat(found.get("curves")).extracting(JsonNode::asInt).containsExactly(3, 2, 3, 2);
    assertThat(found.get("toggled")).extracting(JsonNode::asInt).containsExactly(2, 1, 2, 1);
    assertThat(found.get("legend"))
        .extracting(JsonNode::asText)
        .containsExactly(NASTY, "wild", "tracking");
    assertThat(found.get("hover").asText()).contains(NASTY + ": ", "tracking: ");
    assertThat(found.get("image").asText())
        .contains("Primal error", "simulated seconds", "pause ends");
    assertThat(found.get("slides").asBoolean()).isTrue();
  }

  @Test
  void thinningKeepsSpikesAndBothEnds() throws IOException {
    Path log =
        sandbox.write(
            "log.csv",
            IntStream.rangeClosed(0, 100_000)
                .mapToObj(round -> round + "," + (round == 31_337 ? 9 : round == 777 ? 0 : 1))
                .collect(Collectors.joining("\n", "round,primal_error\n", "\n")));
    Map<String, double[]> curves = Curves.read(log, 100_000, 50);
    assertThat(curves.get("round"))
        .hasSizeLessThan(200)
        .startsWith(0)
        .contains(777, 31_337)
        .endsWith(100_000);
  }

  @Test
  void reportRebuildsThePageAndComparesRuns() {
    Sandbox.Result first = sandbox.run("stop.rounds = 20");
    String written = first.text("report.html");
    assertThat(sandbox.command("report", first.folder().toString()).exit()).isZero();
    assertThat(first.text("report.html").replace("\"out0\"", "\"test\"")).isEqualTo(written);

    Path both = sandbox.folder().resolve("both.html");
    assertThat(
            sandbox
                .command(
                    "report",
                    first.folder().toString(),
                    sandbox.run("stop.rounds = 30").folder().toString(),
                    "--out",
                    both.toString())
                .exit())
        .isZero();
    assertThat(Sandbox.read(both)).contains("\"name\":\"out0\"", "\"name\":\"out1\"");

    sandbox.write(
        "out0/summary.json",
        first.text("summary.json").replace("\"format_version\" : 1", "\"format_version\" : 99"));
    assertThat(sandbox.command("report", first.folder().toString()).err())
        .contains("upgrade Fenchel");
    assertThat(sandbox.command("report", sandbox.folder().resolve("absent").toString()).exit())
        .isEqualTo(2);
  }

  @Test
  void examplesListsAndPrintsTheBundledScenarios() {
    assertThat(sandbox.command("examples").out().lines()).hasSameSizeAs(Bundled.names());
    assertThat(sandbox.command("examples", "lasso").out())
        .isEqualTo(Sandbox.read(Path.of("../conf/lasso.conf")));
    assertThat(sandbox.command("examples", "laso").err()).contains("did you mean lasso?");
  }
}
