package org.fenchel.simulator.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.engine.cluster.Endpoint;
import org.fenchel.simulator.internal.engine.cluster.Tls;
import org.fenchel.simulator.internal.worker.Worker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenchel worker}. */
@Command(
    name = "worker",
    description =
        "Holds agents for a run that was started with --workers, and exits when that ends. It waits"
            + " for the run for as long as it takes. With --data it is a site, whose rows stay"
            + " here; see docs/sites.md.",
    footer = {"", "Example: fenchel worker --join 127.0.0.1:25520 --data cleveland.csv"})
final class WorkerCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      required = true,
      description = "The address at which the run listens.")
  private String join = "";

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description =
          "Where the other machines reach this worker. The default is a free port on loopback.")
  private @Nullable String listen;

  @Option(
      names = "--data",
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "This site's files, a folder or a pattern, for a run with problem.data.on-workers = true."
              + " Each file is an agent.")
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--checkpoints",
      paramLabel = "DIR",
      description =
          "Where it keeps its part of a checkpoint, if the coordinator lacks the rows. The default"
              + " is ${DEFAULT-VALUE}.")
  private Path checkpoints = Path.of("fenchel-checkpoints");

  @Mixin private TlsArguments tls = new TlsArguments();
  @Mixin private PluginArguments plugins = new PluginArguments();

  WorkerCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Optional<Tls> keys = tls.load();
    Endpoint coordinator = Endpoint.parse("--join", join).requireProtection("--join", keys);
    if (listen == null && !coordinator.host().isLoopbackAddress()) {
      throw new BadInput(
          "the other machines must reach this worker; add --listen with this machine's HOST:PORT");
    }
    Endpoint own =
        listen == null
            ? new Endpoint(coordinator.host(), 0)
            : Endpoint.parse("--listen", listen).requireProtection("--listen", keys);
    Worker worker =
        new Worker(
            coordinator, own, keys, plugins.load(), data, checkpoints, console.err()::println);
    try (Signals signals = new Signals()) {
      return worker.run(signals::received) ? ExitCode.OK : ExitCode.BAD_INPUT;
    }
  }
}
