package org.fenchel.simulator.internal.scenario.hocon;

import java.util.Map;

/**
 * One run of a study, not yet validated. A plain scenario is a study of one.
 *
 * @param variant empty if the scenario has none
 * @param point the value of each swept key
 */
public record UnvalidatedRun(String variant, Map<String, String> point, Settings settings) {}
