/** Measurements of speed and memory. */
@NullMarked
package org.fenchel.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
