package org.fenchel.simulator.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.junit.jupiter.api.Test;

class CheckpointPartsTest {
  private final Path folder = Sandbox.create().folder();
  private final CheckpointParts parts = new CheckpointParts(folder);

  private void write(int round, int spare, int agent) {
    SavedAgents saved = new SavedAgents(1);
    saved.add(new double[] {2, round, agent}, place -> place);
    parts.write(
        -5,
        round,
        spare,
        new int[] {agent},
        new Memory.Whole(saved, Map.of(agent, new double[] {0.5})));
  }

  @Test
  void thePartThatTheCoordinatorStillCountsOnOutlastsANewOne() {
    write(10, -1, 3);
    write(20, 10, 3);
    write(20, 10, 8);
    write(30, 20, 3);

    assertThat(IntStream.of(10, 20, 30).mapToObj(round -> parts.agents(-5, round).toString()))
        .containsExactly("{}", "{3, 8}", "{3}");
    List<double[]> read = new ArrayList<>();
    parts.read(
        -5,
        30,
        (agents, memory) ->
            read.addAll(List.of(memory.agents().of(0), memory.solvers().get(agents[0]))));
    assertThat(read).containsExactly(new double[] {30, 3}, new double[] {0.5});
    assertThat(parts.agents(6, 30).isEmpty()).isTrue();
  }

  @Test
  void aDamagedPartCountsAsMissing() throws IOException {
    write(10, -1, 3);
    Path part = folder.resolve("fffffffffffffffb/round-10-agents-3-1.bin");
    byte[] bytes = Files.readAllBytes(part);

    for (byte[] damaged :
        List.of(Arrays.copyOf(bytes, bytes.length - 9), new byte[2], new byte[0])) {
      Files.write(part, damaged);
      assertThat(parts.agents(-5, 10).isEmpty()).isTrue();
    }
  }
}
