package org.fenchel.simulator.internal.setup.rules;

/** What a rule is about. They stand in the order in which a run is checked. */
public enum Subject {
  /** What needs the reference optimum, or the dual residual. */
  MEASURES,

  NETWORK,

  /** Whether the method's assumptions hold. */
  METHOD,

  /** Whether the batch, the protocol and the window suit the method and the problem. */
  OPTIONS,

  /** Whether the agents can find n and L, and decide when to stop. */
  DISCOVERY,
  DECISION,

  WEIGHTS,

  /** Whether there is a certificate, the constants of Section IV, Theorem 1, and rule (16). */
  CERTIFICATE,
  CONSTANTS,
  THEOREM,
  ROUNDS_RULE,

  /** Of the data or the demand. */
  CHANGES,

  /** Whether an agent may leave or join, and crash. */
  ABSENCE,
  CRASH,

  FAULTS,

  /** Whether a link may lose every message. */
  DEAD_LINK,

  WORKERS,
  EXPORT
}
