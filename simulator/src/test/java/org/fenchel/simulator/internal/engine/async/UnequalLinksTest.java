package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnequalLinksTest {
  private static final String PATH =
      "problem.agents = 3, topology { graph.type = path, schedule.type = static }, execution.mode ="
          + " async, monitor.messages = true, stop.rounds = 100\n";

  /** A message in events.csv, with its times in seconds. */
  private record Sent(double time, double flight) {}

  private final Sandbox sandbox = Sandbox.create();

  private List<Sent> sent(String scenario, int from, int to) {
    Sandbox.Result run = sandbox.run(scenario);
    assertThat(run.exit()).as(run.err()).isZero();
    List<Sent> sent =
        run.text("events.csv")
            .lines()
            .filter(line -> line.contains(",message," + from + "," + to + ","))
            .map(line -> line.split(",", -1))
            .map(
                cells ->
                    new Sent(
                        Double.parseDouble(cells[0]),
                        Double.parseDouble(cells[4]) - Double.parseDouble(cells[0])))
            .toList();
    assertThat(sent).hasSizeGreaterThan(3);
    return sent;
  }

  private void assertFlight(String scenario, int from, int to, double seconds, double tolerance) {
    assertThat(sent(scenario, from, to))
        .allSatisfy(each -> assertThat(each.flight).isCloseTo(seconds, within(tolerance)));
  }

  /** A ledger's statement has 12 floats, or 768 bits. */
  @ParameterizedTest
  @CsvSource({"7680, 0.101", "7.68kbit/s, 0.101", "0.768 Mbps, 0.002", "unlimited, 0.001"})
  void aMessageTakesItsBitsOverTheBandwidthAndThenItsLatency(String bandwidth, double seconds) {
    assertFlight(PATH + "network.bandwidth = " + bandwidth, 0, 1, seconds, 1e-9);
  }

  @Test
  void aLaterEntryWinsFieldByField() {
    String scenario =
        PATH
            + "network.links = [{ agents = [1], latency.mean = 5ms, bandwidth = 76800 }, { between"
            + " = [2, 1], latency.mean = 30ms }]";
    assertFlight(scenario, 0, 1, 0.015, 1e-9);
    assertFlight(scenario, 1, 2, 0.04, 1e-9);
    assertFlight(scenario, 2, 1, 0.04, 1e-9);
  }

  @Test
  void anAgentSendsOnceItHasComputedAndSleepsMeanwhile() {
    String scenario = PATH + "execution.wake.type = constant\n";
    double first = sent(scenario, 0, 1).get(0).time;
    // With 6 rows it computes for 25 ms, and so misses two wakings.
    List<Sent> slow = sent(scenario + "execution.compute { per-step = 13ms, per-row = 2ms }", 0, 1);
    for (int k = 0; k < slow.size(); k++) {
      assertThat(slow.get(k).time).isCloseTo(first + 0.025 + 0.03 * k, within(1e-9));
    }
  }

  /** New York is 1,146 km from Chicago along a great circle. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          file => graph [ node [ id 0 Longitude -74.006 Latitude 40.714 ] node [ id 1 Latitude 41.85 Longitude -87.65 ] edge [ source 0 target 1 ] ] => 1146
          file => <graphml><key id="a" attr.name="lat"/><key id="b" attr.name="lon"/><graph><node id="0"><data key="a">40.714</data><data key="b">-74.006</data></node><node id="1"><data key="b">-87.65</data><data key="a">41.85</data></node><edge source="0" target="1"/></graph></graphml> => 1146
          file => {"nodes": [{"id": 1, "pos": [300, 0]}, {"id": 0, "pos": [0, 400]}], "links": [{"source": 0, "target": 1}]} => 500
          positions => name,latitude,longitude;0,40.714,-74.006;1,41.85,-87.65 => 1146
          positions => name,x,y;0,0,400;1,300,0 => 500
          """)
  void distanceAddsToTheLatency(String type, String text, double distance) {
    sandbox.write("net", text.replace(';', '\n'));
    assertFlight(
        PATH
            + "problem.agents = 2, network.latency.per-distance = 10us, topology.graph { file ="
            + " net, type = "
            + type
            + " }",
        0,
        1,
        0.001 + 1e-5 * distance,
        1e-5);
  }

  @Test
  void underMobilityTheDistanceIsThatOfThePeriod() {
    assertThat(
            sent(
                    PATH
                        + "topology { graph { type = geometric, radius = 2 }, schedule.type ="
                        + " mobility }, network.latency.per-distance = 1s",
                    0,
                    1)
                .stream()
                .map(each -> Math.round(1e4 * each.flight))
                .distinct())
        .hasSizeGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ledger", "stale", "synchronized"})
  void nothingPilesUpBeforeANarrowLink(String protocol) {
    String scenario =
        PATH
            + "network.bandwidth = 1000, stop.rounds = null, monitor { messages = false, every ="
            + " 1000 }, execution.protocol = "
            + protocol;
    long brief =
        sandbox
            .run(scenario, "stop.rounds=300")
            .folder()
            .resolve("checkpoint.bin")
            .toFile()
            .length();
    assertThat(
            sandbox
                .run(scenario, "stop.rounds=3000")
                .folder()
                .resolve("checkpoint.bin")
                .toFile()
                .length())
        .isBetween(1L, brief * 3 / 2);
  }

  @Test
  void synchronizedSendsNothingTwiceJustBecauseALinkIsSlow() {
    // Each round has 4 messages and their receipts.
    assertThat(
            sandbox
                .run(
                    PATH
                        + "execution { protocol = synchronized, wake.type = constant,"
                        + " compute.per-step = 50ms }, network.bandwidth = 2000")
                .number("/final/messages"))
        .isBetween(780.0, 820.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          network.bandwidth = 10MB/s => like 250kbit/s
          network.bandwidth = 0 => at least 0.001 bits a second
          network.links = [{ between = [0, 2], loss = 0.5 }] => no link between agent 0 and agent 2
          network.links = [{ between = [1, 1] }] => one agent twice
          network.links = [{ between = [0, 1, 2] }] => the two ends of a link
          network.links = [{ between = [0, 1], agents = [2] }] => either between
          network.links = [{ agents = [0], latency = 5ms }] => an object like
          network.links = [{ agents = [0], loss = 0.9, burst = 2 }] => at least 9
          network.links = [{ agents = [0], loss = 1 }], execution.protocol = synchronized => could ever finish
          network.links = [{ agents = [0], loss = 1 }], stop.primal-error = 1 => divide the network
          network.links = [{ agents = [0], loss = 1 }], stop.primal-error = 1, algorithm.type = admm => at a wrong point
          network.latency.per-distance = 1ms => needs positions
          network.latency.per-distance = 1ms, topology.graph { type = file, file = net } => gives none for agent 1
          execution.compute.per-row = 5 => with a unit
          """)
  void aFaultySettingIsNamed(String keys, String message) {
    sandbox.write(
        "net",
        "graph [ node [ id 0 x 1 y 1 ] node [ id 1 ] node [ id 2 x 2 y 2 ] edge [ source 0 target 1"
            + " ] edge [ source 2 target 1 ] ]");
    assertThat(sandbox.refusal(PATH + keys)).contains(message);
  }
}
