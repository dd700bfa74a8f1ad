/** The actor that takes agents through synchronous rounds. */
@NullMarked
package org.fenchel.agents.internal.rounds;

import org.jspecify.annotations.NullMarked;
