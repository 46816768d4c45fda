package dev.sorrel.io.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Splits a line at its blanks. */
public final class Words {
    /** More words than a line of any format may hold; splitting stops here. */
    private static final int MAX_WORDS = 8;

    private Words() {}

    public static List<String> of(String line) {
        List<String> words = new ArrayList<>(MAX_WORDS);
        int end = 0;
        while (end < line.length() && words.size() < MAX_WORDS) {
            int start = end;
            while (end < line.length() && line.charAt(end) > ' ') {
                end++;
            }
            if (end > start) {
                words.add(line.substring(start, end));
            }
            end++;
        }
        return words;
    }
}
