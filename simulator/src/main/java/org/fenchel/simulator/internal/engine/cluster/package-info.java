/** Spreading a run's agents over worker processes, with Akka Cluster. */
@NullMarked
package org.fenchel.simulator.internal.engine.cluster;

import org.jspecify.annotations.NullMarked;
