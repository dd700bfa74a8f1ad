/** What all of Fenchel's actor systems have in common. */
@NullMarked
package org.fenchel.simulator.internal.actors;

import org.jspecify.annotations.NullMarked;
