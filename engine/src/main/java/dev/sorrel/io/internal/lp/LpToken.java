package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.text.TextSource;

/**
 * A token of an LP file.
 *
 * @param value a number's value; for a sign, 1 or -1; for a comparison, -1 (at most), 0 (equal) or 1 (at least)
 * @param column where it starts in its line, from 0
 * @param opensLine whether it is its line's first token
 * @param afterRangeNote whether it follows the comment with which {@link LpWriter} marks the halves of a range
 */
record LpToken(Kind kind, String text, double value, long line, int column, boolean opensLine, boolean afterRangeNote) {
    enum Kind {
        NAME,
        NUMBER,
        SIGN,
        COMPARISON,
        COLON,
        ARROW,
        BRACKET,
        TIMES,
        POWER,
        /** A function with all its operands, among the general constraints. */
        CALL,
        END_OF_FILE
    }

    boolean is(Kind other) {
        return kind == other;
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && text.equalsIgnoreCase(word);
    }

    String describe() {
        return kind == Kind.END_OF_FILE ? "the end of the file, which may be truncated" : TextSource.quote(text);
    }
}
