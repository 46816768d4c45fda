package dev.sorrel.nn.internal.race;

import java.util.Map;

/**
 * One change to the default solver, with a first guess at its effect on the logarithm of the time.
 *
 * @param setting a solver setting, or {@link #NETWORK}
 */
record Factor(String setting, String value, double mean, double deviation) {
    static final String NETWORK = "network";
    static final String HINTS = "hints";

    /** The network takes the place of the default rule, and so of its settings. */
    String group() {
        return setting.equals(NETWORK) ? "branching" : setting.split("/")[0];
    }

    /** Whether it leaves nothing for the other factors of its group to act on. */
    boolean replacesGroup() {
        return !setting.contains("/");
    }

    boolean isIn(Map<String, String> changes) {
        return value.equals(changes.get(setting));
    }
}
