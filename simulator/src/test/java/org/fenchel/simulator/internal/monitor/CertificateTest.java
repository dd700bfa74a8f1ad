package org.fenchel.simulator.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.theory.Certificate;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertificateTest {
  /** f = (x − 1)²/2 and (x + 3)²/2 but for constants, so x* = −1. */
  private final PreparedRun prepared =
      Sandbox.create()
          .prepared(
              "problem { type = quadratic, terms = [{ quadratic = 1, linear = -1 }, { quadratic ="
                  + " 1, linear = 3 }] }, algorithm.type = implicit-fenchel");

  @ParameterizedTest
  @ValueSource(doubles = {-5, -1.5, 0, 0.1, 7})
  void anImplicitStateWhoseFlowsHaveRoundedAwayIsNotTakenAtItsWord(double x) {
    StateLayout layout = prepared.experiment().method().population().layout();
    double[] states = new double[2 * layout.width()];
    for (int agent = 0; agent < 2; agent++) {
      states[layout.xAt(agent)] = x;
      states[layout.valueAt(agent)] =
          prepared.reference().consensus().locals().get(agent).value(new double[] {x});
    }
    Snapshot agreed = Snapshot.of(0, layout, states);
    Snapshot state =
        new Snapshot(
            0,
            0,
            new int[0],
            layout,
            states,
            new double[2],
            agreed.traffic(),
            agreed.totals(),
            Optional.empty(),
            Optional.empty());
    Metrics metrics = new MetricsProvider(prepared).of(state);
    // D(0) = 1/2 + 9/2, and F* = −1.
    assertThat(metrics.measure(state, true).dualError()).isCloseTo(4, within(1e-12));
    assertThat(metrics.errorBound(state).orElseThrow())
        .isGreaterThan(Math.sqrt(2) * Math.abs(x + 1));
  }

  @Test
  void aDualValueThatBreaksWeakDualityGivesNoCertificate() {
    Certificate certificate = new Certificate(prepared.reference().consensus());
    // F(0) = 0, so no true D is below 0.
    assertThat(certificate.bound(new double[] {0}, -3, 3, 0)).isEmpty();
    assertThat(certificate.bound(new double[] {0}, 2, 2, 0)).hasValueCloseTo(2.0, within(1e-9));
  }
}
