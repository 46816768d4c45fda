package dev.sorrel.io.internal.draft;

import dev.sorrel.io.internal.text.TextSource;

/** The number behind the heading of lazy rows. It says how eagerly to enforce them, so the model is the same. */
public final class LazyLevel {
    private LazyLevel() {}

    public static boolean isLevel(double value) {
        return value == 1 || value == 2 || value == 3;
    }

    public static String complaint(String text) {
        return "the number after this heading is a level, which must be 1, 2 or 3, not " + TextSource.quote(text);
    }
}
