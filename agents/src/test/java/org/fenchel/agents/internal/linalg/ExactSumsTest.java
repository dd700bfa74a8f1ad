package org.fenchel.agents.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
  @Property(tries = 300, seed = "1")
  void aSumIsTheRoundedExactOneInAnyOrderAndSplit(@ForAll long seed) {
    Random random = new Random(seed);
    List<Double> terms = new ArrayList<>();
    int spread = random.nextInt(1, 200);
    for (int k = random.nextInt(1, 60); k > 0; k--) {
      double term = Math.scalb(random.nextGaussian(), random.nextInt(spread));
      // Terms that nearly cancel leave only what a plain sum has rounded away.
      terms.addAll(random.nextBoolean() ? List.of(term) : List.of(term, -Math.nextUp(term)));
    }
    double exact =
        terms.stream().map(BigDecimal::new).reduce(BigDecimal::add).orElseThrow().doubleValue();
    Collections.shuffle(terms, random);
    List<ExactSums> parts =
        Stream.generate(() -> new ExactSums(1)).limit(random.nextInt(1, 5)).toList();
    terms.forEach(term -> parts.get(random.nextInt(parts.size())).add(0, term));

    assertThat(ExactSums.of(parts.stream().map(ExactSums::layers).toList()).value(0))
        .isEqualTo(exact);
  }

  @Test
  void aTinyTermBreaksATie() {
    ExactSums sums = new ExactSums(1);
    DoubleStream.of(1, 0x1p-53, 0x1p-200).forEach(term -> sums.add(0, term));

    assertThat(sums.value(0)).isEqualTo(Math.nextUp(1.0));
  }

  @Test
  void whatIsNotFiniteStaysSoOnAnotherMachine() {
    ExactSums sums = new ExactSums(2);
    sums.add(0, new double[] {Double.POSITIVE_INFINITY, Double.NaN}, 0, 2);
    sums.add(0, new double[] {1, 1}, 0, 2);

    assertThat(ExactSums.of(List.<double[][]>of(sums.layers())).values(0, 2))
        .containsExactly(Double.POSITIVE_INFINITY, Double.NaN);
  }
}
