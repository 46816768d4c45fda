package dev.sorrel.internal;

import java.util.List;

/**
 * A setting that chooses among ways of doing something, where a {@link Part} sets an effort. Each is declared beside
 * its code. The searches of sub-models keep the usual way.
 *
 * @param name {@code group/choice}
 * @param values among them {@code default}
 * @param description what it controls, in a few words
 */
public record Choice(String name, List<String> values, String description) {
    public static final String USUAL = "default";

    /** With the values low, default and high. */
    public static Choice graded(String name, String description) {
        return new Choice(name, List.of("low", USUAL, "high"), description);
    }
}
