package dev.sorrel.nn.internal.race;

import java.util.Map;

/**
 * One change to the default solver, with a first guess at its effect on the logarithm of the time.
 *
 * @param setting a solver setting, or {@link #NETWORK}
 * @param ofPlugin whether a user's plug-in declares the setting
 */
record Factor(String setting, String value, double mean, double deviation, boolean ofPlugin) {
    static final String NETWORK = "network";
    static final String HINTS = "hints";

    Factor(String setting, String value, double mean, double deviation) {
        this(setting, value, mean, deviation, false);
    }

    /** The network takes the place of the default rule, and so of its settings. No group's switch reaches a plug-in. */
    String group() {
        if (ofPlugin) {
            return setting;
        }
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
