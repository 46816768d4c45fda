package dev.sorrel.internal;

/**
 * A technique as the settings know it. Each is declared beside its code.
 *
 * @param name {@code group/part}, which also names its line in the statistics
 * @param hasBudget whether it takes the efforts low and high, besides off and default
 * @param description what it does, in a few words
 */
public record Part(String name, boolean hasBudget, String description) {
    public static Part budgeted(String name, String description) {
        return new Part(name, true, description);
    }

    public static Part plain(String name, String description) {
        return new Part(name, false, description);
    }

    public String group() {
        return name.substring(0, name.indexOf('/'));
    }
}
