/**
 * The one input layer: bytes to text, text to tables and numbers, with errors that name the place.
 */
@NullMarked
package org.fenchel.simulator.internal.text;

import org.jspecify.annotations.NullMarked;
