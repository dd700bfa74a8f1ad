package org.fenchel.topology.internal.graph;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A list whose entries are made when they are asked for, and so take no memory. */
public final class ComputedList<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> entry;

  public ComputedList(int size, IntFunction<T> entry) {
    this.size = size;
    this.entry = entry;
  }

  @Override
  public T get(int place) {
    return entry.apply(Objects.checkIndex(place, size));
  }

  @Override
  public int size() {
    return size;
  }
}
