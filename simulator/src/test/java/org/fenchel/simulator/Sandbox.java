package org.fenchel.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.cli.command.FenchelCommand;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.engine.Progress;
import org.fenchel.simulator.internal.engine.SequentialRun;
import org.fenchel.simulator.internal.engine.async.SequentialClock;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.MetricsProvider;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.RoundEvaluator;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.study.Runner;
import org.fenchel.simulator.internal.study.Study;

/** A folder in which a test writes files and runs commands as a user would. */
public record Sandbox(Path folder) {
  /** What a command printed and left behind. */
  public record Result(int exit, String out, String err, Path folder) {
    public String text(String file) {
      return read(folder.resolve(file));
    }

    public JsonNode summary() {
      return json(text("summary.json"));
    }

    public double number(String pointer) {
      JsonNode node = summary().at(pointer);
      assertThat(node.isNumber()).as("%s in summary.json: %s", pointer, err).isTrue();
      return node.asDouble();
    }

    public String status() {
      return summary().get("status").asText();
    }

    /** A column of convergence.csv, with NaN for an empty cell. */
    /** The rows of a table without quotes, by the names of their columns. */
    public List<Map<String, String>> table(String file) {
      List<String[]> lines = text(file).lines().map(line -> line.split(",", -1)).toList();
      return lines.stream()
          .skip(1)
          .map(
              cells ->
                  IntStream.range(0, cells.length)
                      .boxed()
                      .collect(Collectors.toMap(k -> lines.get(0)[k], k -> cells[k])))
          .toList();
    }

    public double[] column(String name) {
      List<String> lines = text("convergence.csv").lines().toList();
      int index = List.of(lines.get(0).split(",")).indexOf(name);
      return lines.stream()
          .skip(1)
          .map(line -> line.split(",", -1)[index])
          .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
          .toArray();
    }

    /** The two files that must not depend on how a run is executed. */
    public String results() {
      assertThat(exit).as(err).isZero();
      return text("convergence.csv") + text("agents.csv");
    }
  }

  /** A sandbox under the build folder, for property tests, which JUnit gives no folder. */
  public static Sandbox create() {
    try {
      return new Sandbox(
          Files.createTempDirectory(Files.createDirectories(Path.of("target", "sandboxes")), "test")
              .toAbsolutePath());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Runs a scenario given as text, with overrides, into a new folder. */
  public Result run(String scenario, String... overrides) {
    return run(write("test.conf", scenario), overrides);
  }

  public Result run(Path scenario, String... overrides) {
    Path out =
        IntStream.iterate(0, k -> k + 1)
            .mapToObj(k -> folder.resolve("out" + k))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow();
    Stream<String> sets = Stream.of(overrides).flatMap(override -> Stream.of("--set", override));
    Result result =
        command(
            Stream.concat(Stream.of("run", scenario.toString(), "--out", out.toString()), sets)
                .toArray(String[]::new));
    return new Result(result.exit(), result.out(), result.err(), out);
  }

  public Result resume(Path run, String... overrides) {
    Result result =
        command(
            Stream.concat(
                    Stream.of("resume", run.toString()),
                    Stream.of(overrides).flatMap(override -> Stream.of("--set", override)))
                .toArray(String[]::new));
    return new Result(result.exit(), result.out(), result.err(), run);
  }

  public Result command(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        FenchelCommand.execute(
            new Console(new PrintWriter(out), new PrintWriter(err), false), arguments);
    return new Result(exit, out.toString(), err.toString(), folder);
  }

  public JsonNode check(String scenario) {
    Result result = command("check", write("test.conf", scenario).toString(), "--json");
    assertThat(result.exit()).as(result.err()).isZero();
    return json(result.out());
  }

  /** The message with which a scenario is refused, having checked that nothing was written. */
  public String refusal(String scenario, String... overrides) {
    Result result = run(scenario, overrides);
    assertThat(result.exit()).as(result.err()).isEqualTo(2);
    assertThat(result.folder()).doesNotExist();
    assertThat(result.err()).doesNotContain("Exception").matches("[^\\n]*\\n( {4}.*\\n +\\^\\n)?");
    return result.err();
  }

  public Experiment prepare(String scenario) {
    return prepared(scenario).experiment();
  }

  public PreparedRun prepared(String scenario) {
    return prepared(scenario, Plugins.NONE);
  }

  public PreparedRun prepared(String scenario, Plugins plugins) {
    Diagnostics diagnostics = new Diagnostics();
    return Study.prepare(
            ScenarioSource.load(write("test.conf", scenario).toString(), List.of(), diagnostics),
            plugins,
            diagnostics)
        .plans()
        .get(0)
        .prepared();
  }

  /** Runs an experiment into this folder, without the command line. */
  public Outcome outcome(PreparedRun run) {
    return new Runner(run, new RunFolder(folder), System.nanoTime())
        .run(Runner.Context.alone(), Progress.UNWATCHED, () -> false);
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Runs a scenario on this thread, without actors or files, and gives the rows of its log. */
  public List<Row> simulate(String scenario) {
    return simulate(prepared(scenario));
  }

  public static List<Row> simulate(PreparedRun run) {
    Experiment experiment = run.experiment();
    MonitorSpec rules = experiment.scenario().monitor();
    SequentialRun agents =
        experiment
            .scenario()
            .execution()
            .async()
            .<SequentialRun>map(async -> new SequentialClock(experiment))
            .orElseGet(() -> SequentialRun.inRounds(experiment));
    RoundEvaluator evaluator =
        new RoundEvaluator(rules, new MetricsProvider(run), Optional.empty(), RowSink.NONE);
    List<Row> rows = new ArrayList<>();
    for (int round = 0; ; round = Math.min(rules.rounds(), round + rules.every())) {
      Optional<StopReason> end = evaluator.evaluate(agents.after(round).orElseThrow());
      rows.add(evaluator.latest().orElseThrow().row());
      if (end.isPresent()) {
        return rows;
      }
    }
  }

  /** The primal error with which such a run ends. */
  public double finalError(String scenario) {
    List<Row> rows = simulate(scenario);
    return rows.get(rows.size() - 1).value(Column.PRIMAL_ERROR);
  }
}
