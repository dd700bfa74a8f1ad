package org.fenchel.simulator.internal.cli;

import org.fenchel.simulator.internal.cluster.Build;
import org.fenchel.simulator.internal.text.BadInput;
import org.fenchel.simulator.internal.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The top-level command, and the one place where errors become messages and exit codes. */
@Command(
    name = "fenchel",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = FenchelCommand.Version.class,
    description = "Simulates decentralized convex optimization on actors.",
    footer = {"", "Example: fenchel run paper"})
public final class FenchelCommand {
  private FenchelCommand() {}

  /** Runs one command line and returns its exit code. */
  public static int execute(Console console, String... arguments) {
    CommandLine line =
        new CommandLine(new FenchelCommand())
            .addSubcommand(new RunCommand(console))
            .addSubcommand(new CheckCommand(console))
            .addSubcommand(new ExportCommand(console))
            .addSubcommand(new ExamplesCommand(console))
            .addSubcommand(new ReportCommand(console))
            .addSubcommand(new ResumeCommand(console))
            .addSubcommand(new WorkerCommand(console));
    line.setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler((failure, command, parsed) -> report(console, failure));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError failure) {
      return report(console, failure);
    } finally {
      console.out().flush();
    }
  }

  private static int report(Console console, Throwable failure) {
    console.error(Words.cause(failure));
    return failure instanceof BadInput ? ExitCode.BAD_INPUT : ExitCode.FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Fenchel " + Build.version()};
    }
  }
}
