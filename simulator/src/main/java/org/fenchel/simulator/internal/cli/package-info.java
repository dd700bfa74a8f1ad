/** The command line. */
@NullMarked
package org.fenchel.simulator.internal.cli;

import org.jspecify.annotations.NullMarked;
