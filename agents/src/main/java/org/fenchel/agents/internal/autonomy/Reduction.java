package org.fenchel.agents.internal.autonomy;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How two parts combine. A part starts with one number for each operator. The rest is a set of
 * items of one width, and sets combine to their sorted union.
 */
record Reduction(List<DoubleBinaryOperator> operators, int itemWidth) {
  double[] merge(double[] one, double[] other) {
    Set<double[]> items = new TreeSet<>(Arrays::compare);
    items.addAll(items(one));
    items.addAll(items(other));
    return DoubleStream.concat(
            IntStream.range(0, operators.size())
                .mapToDouble(k -> operators.get(k).applyAsDouble(one[k], other[k])),
            items.stream().flatMapToDouble(DoubleStream::of))
        .toArray();
  }

  List<double[]> items(double[] part) {
    return IntStream.iterate(operators.size(), at -> at < part.length, at -> at + itemWidth)
        .mapToObj(at -> Arrays.copyOfRange(part, at, at + itemWidth))
        .toList();
  }
}
