package dev.sorrel.io.internal.text;

/** Numbers as model files spell them, whatever the locale. */
public final class Numbers {
    private static final int MAX_LENGTH = 1100;
    private static final long EXACT_DIGITS = (1L << 53) - 1;
    private static final int NO_EXPONENT = Integer.MIN_VALUE;
    private static final int BEYOND_ANY_EXPONENT = 100_000;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Numbers() {}

    /** The value of a decimal number, with an E or D exponent or none, or of an infinity; NaN for any other text. */
    public static double parse(String text) {
        return parse(text, 0, text.length());
    }

    /** As {@link #parse(String)}, for a part of the text. */
    public static double parse(String text, int from, int to) {
        if (from == to || to - from > MAX_LENGTH) {
            return Double.NaN;
        }
        boolean negative = text.charAt(from) == '-' || text.charAt(from) == '\u2212';
        double magnitude = magnitude(text, negative || text.charAt(from) == '+' ? from + 1 : from, to);
        return negative ? 0.0 - magnitude : magnitude;
    }

    /** Up to 2^53 and up to 1e22, digits and a power of ten are both exact doubles, so one step rounds correctly. */
    private static double magnitude(String text, int start, int end) {
        long digits = 0;
        int point = -1;
        int k = start;
        for (; k < end; k++) {
            char c = text.charAt(k);
            if (c >= '0' && c <= '9') {
                digits = digits > EXACT_DIGITS ? digits : digits * 10 + c - '0';
            } else if (c == '.' && point < 0) {
                point = k;
            } else {
                break;
            }
        }
        if (k - start == (point < 0 ? 0 : 1)) {
            return isInfinity(text.substring(start, end)) ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        int exponent = k == end ? 0 : exponent(text, k, end);
        if (exponent == NO_EXPONENT) {
            return Double.NaN;
        }
        int scale = exponent - (point < 0 ? 0 : k - point - 1);
        if (digits <= EXACT_DIGITS && Math.abs(scale) < POWERS_OF_TEN.length) {
            return scale < 0 ? digits / POWERS_OF_TEN[-scale] : digits * POWERS_OF_TEN[scale];
        }
        return Double.parseDouble(text.substring(start, k) + 'e' + exponent);
    }

    private static int exponent(String text, int letter, int end) {
        char sign = letter + 1 < end ? text.charAt(letter + 1) : 0;
        int first = sign == '+' || sign == '-' ? letter + 2 : letter + 1;
        if (first >= end || "eEdD".indexOf(text.charAt(letter)) < 0) {
            return NO_EXPONENT;
        }
        int value = 0;
        for (int k = first; k < end; k++) {
            char c = text.charAt(k);
            if (c < '0' || c > '9') {
                return NO_EXPONENT;
            }
            value = Math.min(value * 10 + c - '0', BEYOND_ANY_EXPONENT);
        }
        return sign == '-' ? -value : value;
    }

    /** The end of the digits and decimal point at {@code start}; {@code start} itself if there is no digit. */
    public static int mantissaEnd(String text, int start) {
        int integerEnd = digitsEnd(text, start);
        if (integerEnd == text.length() || text.charAt(integerEnd) != '.') {
            return integerEnd;
        }
        int end = digitsEnd(text, integerEnd + 1);
        return end - start > 1 ? end : start;
    }

    /** The end of an exponent that opens with one of the letters; {@code start} itself if there is none. */
    public static int exponentEnd(String text, int start, String letters) {
        if (start + 1 >= text.length() || letters.indexOf(text.charAt(start)) < 0) {
            return start;
        }
        char sign = text.charAt(start + 1);
        int digits = sign == '+' || sign == '-' ? start + 2 : start + 1;
        int end = digitsEnd(text, digits);
        return end > digits ? end : start;
    }

    private static int digitsEnd(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    public static boolean isInfinity(String word) {
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }

    /** Why the text is not a number. */
    public static String complaint(String text) {
        boolean comma = text.length() <= MAX_LENGTH && text.matches("[-+]?[\\d.]*,\\d.*");
        return TextSource.quote(text) + " is not a number"
                + (comma ? "; write a decimal point and no thousands separator" : "");
    }

    /** Text that parses back to exactly this value; infinity is the 1e+30 that every solver knows. */
    public static String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "1e+30" : "-1e+30";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
}
