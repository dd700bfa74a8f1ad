/** Which links are up in which round, and the actor that announces them. */
@NullMarked
package org.fenchel.topology.internal.schedule;

import org.jspecify.annotations.NullMarked;
