package org.fenchel.simulator.internal.diagnostics;

/** Input that is refused before anything is written. The message is all that the user sees. */
public sealed class BadInput extends RuntimeException permits UnsuitedMethod {
  public BadInput(String message) {
    super(message);
  }
}
