/** Sets of links, their neighbour lists and their connectivity. */
@NullMarked
package org.fenchel.topology.internal.graph;

import org.jspecify.annotations.NullMarked;
