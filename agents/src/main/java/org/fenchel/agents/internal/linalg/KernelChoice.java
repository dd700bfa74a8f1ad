package org.fenchel.agents.internal.linalg;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Starts with the scalar kernels, and changes to the vector ones once a run has work enough for
 * them. Those are very slow until they are compiled, so a thread warms them up first.
 */
public final class KernelChoice {
  private static final Kernels SCALAR = new ScalarKernels();
  private static final String MODULE = "jdk.incubator.vector";

  /** The multiplications after which the warm-up is likely to pay. */
  private static final long WORTH_VECTORS = 50_000_000;

  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private static volatile Kernels current = SCALAR;

  /** Threads may lose each other's counts, which only delays the change. */
  private static long spent;

  private KernelChoice() {}

  /** The kernels for this many multiplications. */
  static Kernels forWork(long multiplications) {
    if (!STARTED.get()) {
      spent += multiplications;
      if (spent > WORTH_VECTORS) {
        expectMuchWork();
      }
    }
    return current;
  }

  /** Starts the warm-up ahead of the work. */
  public static void expectMuchWork() {
    if (!STARTED.getAndSet(true)) {
      Thread thread =
          new Thread(
              () -> vectors().filter(KernelChoice::warmUp).ifPresent(fast -> current = fast),
              "fenchel-kernels");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Empty where the JVM or the processor lacks them. */
  public static Optional<Kernels> vectors() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // A jar cannot ask for --add-modules, but its manifest can export the JDK's own loader.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  /** Returns whether the JVM has made them fast. */
  private static boolean warmUp(Kernels kernels) {
    double[] rows = new double[1024];
    double[] out = new double[256];
    double[][] vectors =
        IntStream.range(0, 16).mapToObj(n -> new double[3 * n]).toArray(double[][]::new);
    // Every remainder and an empty loop must occur, or meeting one later would undo the compiling.
    List<IntConsumer> calls =
        List.of(
            n -> kernels.dots(rows, 1, 50, rows, 2, 3 * n, out),
            n -> kernels.addRows(vectors[n], rows, 1, 50, rows),
            n -> kernels.tile(rows, 16, 1 + n, 4, 8, out),
            n -> out[0] = kernels.dot(rows, 1, rows, 2, 3 * n),
            n -> kernels.addScaled(out, 1, 0.5, rows, 2, 3 * n));
    long deadline = System.nanoTime() + PATIENCE;
    return calls.stream().allMatch(call -> becomesFast(call, deadline));
  }

  /** Compiled code takes about a microsecond for these calls, and any other at least ten. */
  private static boolean becomesFast(IntConsumer call, long deadline) {
    for (long start = System.nanoTime(); start - deadline < 0; start = System.nanoTime()) {
      for (int n = 0; n < 16; n++) {
        call.accept(n);
      }
      if (System.nanoTime() - start < 2500) {
        return true;
      }
    }
    return false;
  }
}
