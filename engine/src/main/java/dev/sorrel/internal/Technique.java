package dev.sorrel.internal;

/**
 * A technique as the settings know it. Each is declared beside its code.
 *
 * @param name {@code group/name}, which also names its line in the statistics
 * @param hasBudget whether it takes the efforts low and high, besides off and default
 * @param description what it does, in a few words
 */
public record Technique(String name, boolean hasBudget, String description) {
    public static Technique budgeted(String name, String description) {
        return new Technique(name, true, description);
    }

    public static Technique plain(String name, String description) {
        return new Technique(name, false, description);
    }

    public String group() {
        return name.substring(0, name.indexOf('/'));
    }
}
