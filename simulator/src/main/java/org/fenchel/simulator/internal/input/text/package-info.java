/** Bytes to text, and text to tables and numbers, with errors that name the line. */
@NullMarked
package org.fenchel.simulator.internal.input.text;

import org.jspecify.annotations.NullMarked;
