/** The formats of graph files, and the columns of link tables. */
@NullMarked
package org.fenchel.simulator.internal.input.graph;

import org.jspecify.annotations.NullMarked;
