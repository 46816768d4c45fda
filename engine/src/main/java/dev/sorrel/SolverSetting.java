package dev.sorrel;

import java.util.List;

/**
 * A setting that {@link Solver#with} takes. A plug-in declares its own.
 *
 * @param name a part such as {@code cuts/gomory}, a group such as {@code cuts}, or {@code preset}
 * @param values the values that it takes
 * @param defaultValue its value unless one is given
 * @param description what it controls, in a few words
 */
public record SolverSetting(String name, List<String> values, String defaultValue, String description) {
    /** Copies the list. */
    public SolverSetting {
        values = List.copyOf(values);
    }

    /** A setting with the values {@code low}, {@code default} and {@code high}. */
    public static SolverSetting graded(String name, String description) {
        return new SolverSetting(name, List.of("low", "default", "high"), "default", description);
    }
}
