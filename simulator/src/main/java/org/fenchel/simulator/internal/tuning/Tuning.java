package org.fenchel.simulator.internal.tuning;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.Csv;

/**
 * The outcome of a search for the best step.
 *
 * @param trials in ascending order of step
 * @param foundNone even the best trial diverged or failed, so the step is the automatic one
 */
public record Tuning(double step, List<TrialResult> trials, boolean foundNone) {

  /** Writes tuning.csv. */
  public void writeTo(Writer out) throws IOException {
    out.write("step,status,rounds,primal_error,chosen\n");
    for (TrialResult trial : trials) {
      out.write(
          String.join(
                  ",",
                  Csv.number(trial.step()),
                  trial.status() == Status.INTERRUPTED ? "dropped" : Words.name(trial.status()),
                  Integer.toString(trial.rounds()),
                  Double.isFinite(trial.error()) ? Csv.number(trial.error()) : "",
                  Boolean.toString(trial.step() == step))
              + "\n");
    }
  }
}
