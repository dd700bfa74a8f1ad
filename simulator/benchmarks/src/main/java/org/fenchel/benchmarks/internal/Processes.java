package org.fenchel.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs other programs to their end. Each method throws IllegalStateException if the program fails.
 */
final class Processes {
  private Processes() {}

  /** Runs a main class in a new JVM with this one's options. */
  static String java(Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return output(Map.of(), command);
  }

  /** The launcher's command for the default scenario with overrides. */
  static List<String> run(String... overrides) {
    return Stream.concat(
            Stream.of("./fenchel", "run", "paper", "--force", "--out", Trial.FOLDER.toString()),
            Stream.of(overrides).flatMap(override -> Stream.of("--set", override)))
        .toList();
  }

  /**
   * The number that a program prints last, after a space. NaN where Python, NumPy or SciPy is
   * missing.
   */
  static double lastNumber(String... command) {
    try {
      String printed = output(Map.of(), List.of(command));
      return Double.parseDouble(printed.substring(printed.lastIndexOf(' ')));
    } catch (IllegalStateException missing) {
      return Double.NaN;
    }
  }

  static double seconds(Map<String, String> environment, List<String> command) {
    long start = System.nanoTime();
    output(environment, command);
    return (System.nanoTime() - start) / 1e9;
  }

  static String output(Map<String, String> environment, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    // These would hold NumPy back.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    try {
      Process process = builder.start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(printed);
      }
      return printed;
    } catch (IOException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
