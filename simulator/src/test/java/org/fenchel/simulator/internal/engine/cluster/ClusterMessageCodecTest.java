package org.fenchel.simulator.internal.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.agents.internal.algorithm.MixingWeights;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.agents.internal.problem.AllocationUnit;
import org.fenchel.agents.internal.problem.Constraint;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.QuadraticLoss;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.agents.internal.problem.ScalarLoss;
import org.fenchel.agents.internal.problem.Timeline;
import org.fenchel.agents.internal.rounds.AgentActor;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.Traffic;
import org.junit.jupiter.api.Test;

class ClusterMessageCodecTest {
  @Test
  void everyKindOfDataComesBackBitForBit() throws IOException {
    double[] awkward = {0.1, -0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY};
    SparseRows.Builder sparse = new SparseRows.Builder();
    sparse.add(2, 1 / 3.0);
    sparse.endRow(-1);
    List<Constraint> constraints =
        List.of(
            new Constraint.Box(awkward, awkward),
            new Constraint.Ball(awkward, 2),
            new Constraint.Halfspace(awkward, 3),
            new Constraint.Hyperplane(awkward, 4));
    List<LocalPart> parts =
        List.of(
            new LocalObjective(
                new RowLoss(sparse.build(4), new ScalarLoss.Hinge()), 1, 2, constraints),
            new LocalObjective(
                new RowLoss(DenseRows.of(awkward, 1), new ScalarLoss.PseudoHuber(0.3)),
                1,
                0,
                List.of()),
            new LocalObjective(
                new QuadraticLoss(new double[] {2}, new double[] {1}), 0, 0, List.of()),
            AllocationUnit.scalar(1, 2, 3, Double.NEGATIVE_INFINITY, 5));
    List<ClusterMessage> messages =
        List.of(
            new ClusterMessage.Assign(
                parts.stream()
                    .map(
                        part ->
                            new ClusterMessage.AgentData(
                                new int[] {7},
                                new LocalInput(
                                    7,
                                    part,
                                    awkward,
                                    awkward,
                                    new Timeline.Constant(),
                                    new int[] {3},
                                    awkward,
                                    new MixingWeights.Listed(new int[] {3}, awkward),
                                    true),
                                List.of(awkward)))
                    .toList()),
            new ClusterMessage.Mail(1, 2, new byte[] {3, 4}),
            new ClusterMessage.Reached(
                1,
                2,
                Traffic.NONE,
                Totals.NONE,
                Optional.empty(),
                true,
                List.of(new Event.Message(1, 2, 3, false, OptionalLong.of(4)))),
            new ClusterMessage.End(1));
    assertThat(ClusterMessageCodec.decode(ClusterMessageCodec.encode(queue(messages))))
        .usingRecursiveComparison()
        .isEqualTo(messages);
  }

  @Test
  void mailComesBackBitForBit() {
    double[][] messages = {{0.1, -0.0, Double.MIN_VALUE}, {}, {Double.NEGATIVE_INFINITY}};
    AgentActor.MessageBatch batch = new AgentActor.MessageBatch(3, new int[] {9, 4, 7}, messages);
    assertThat(MailBytes.read(MailBytes.of(batch))).usingRecursiveComparison().isEqualTo(batch);
    assertThat(MailBytes.read(MailBytes.of(new AgentActor.Value(3, 9, messages[0]))))
        .usingRecursiveComparison()
        .isEqualTo(new AgentActor.MessageBatch(3, new int[] {9}, new double[][] {messages[0]}));
  }

  @Test
  void aBatchStopsGrowingAtItsLimit() throws IOException {
    Queue<Supplier<ClusterMessage>> waiting =
        queue(Collections.nCopies(5, new ClusterMessage.Mail(1, 0, new byte[600_000])));
    assertThat(ClusterMessageCodec.decode(ClusterMessageCodec.encode(waiting))).hasSize(2);
    assertThat(waiting).hasSize(3);
  }

  @Test
  void onlyOurOwnTypesCanBeNamed() throws IOException {
    byte[] foreign =
        new CBORMapper().writeValueAsBytes(Map.of("java.lang.ProcessBuilder", Map.of()));
    assertThatThrownBy(() -> ClusterMessageCodec.decode(foreign))
        .hasMessageContaining("Could not resolve type id");
  }

  private static Queue<Supplier<ClusterMessage>> queue(List<ClusterMessage> messages) {
    return messages.stream()
        .<Supplier<ClusterMessage>>map(message -> () -> message)
        .collect(Collectors.toCollection(ArrayDeque::new));
  }
}
