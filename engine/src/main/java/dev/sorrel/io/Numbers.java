package dev.sorrel.io;

/** Numbers as model files spell them, whatever the locale. */
final class Numbers {
    private static final int MAX_LENGTH = 1100;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Numbers() {}

    /** The value of a decimal number, with an E or D exponent or none, or of an infinity; NaN for any other text. */
    static double parse(String text) {
        int end = text.length();
        if (end == 0 || end > MAX_LENGTH) {
            return Double.NaN;
        }
        boolean negative = text.charAt(0) == '-' || text.charAt(0) == '\u2212';
        int start = negative || text.charAt(0) == '+' ? 1 : 0;
        int mantissaEnd = mantissaEnd(text, start);
        double magnitude;
        if (mantissaEnd == start) {
            magnitude = isInfinity(text.substring(start)) ? Double.POSITIVE_INFINITY : Double.NaN;
        } else if (mantissaEnd == end) {
            magnitude = plain(text, start);
        } else if (exponentEnd(text, mantissaEnd, "eEdD") == end) {
            magnitude = Double.parseDouble(text.substring(start, mantissaEnd) + 'e' + text.substring(mantissaEnd + 1));
        } else {
            return Double.NaN;
        }
        return negative ? 0.0 - magnitude : magnitude;
    }

    /** Up to 15 digits and their power of ten are both exact doubles, so one division rounds correctly. */
    private static double plain(String text, int start) {
        if (text.length() - start > EXACT_DIGITS) {
            return Double.parseDouble(text.substring(start));
        }
        long digits = 0;
        int decimals = 0;
        for (int k = start; k < text.length(); k++) {
            if (text.charAt(k) == '.') {
                decimals = text.length() - k - 1;
            } else {
                digits = digits * 10 + text.charAt(k) - '0';
            }
        }
        return digits / POWERS_OF_TEN[decimals];
    }

    /** The end of the digits and decimal point at {@code start}; {@code start} itself if there is no digit. */
    static int mantissaEnd(String text, int start) {
        int whole = digitsEnd(text, start);
        if (whole == text.length() || text.charAt(whole) != '.') {
            return whole;
        }
        int end = digitsEnd(text, whole + 1);
        return end - start > 1 ? end : start;
    }

    /** The end of an exponent that opens with one of the letters; {@code start} itself if there is none. */
    static int exponentEnd(String text, int start, String letters) {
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

    static boolean isInfinity(String word) {
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }

    /** Why the text is not a number. */
    static String complaint(String text) {
        boolean comma = text.length() <= MAX_LENGTH && text.matches("[-+]?[\\d.]*,\\d.*");
        return TextSource.quote(text) + " is not a number"
                + (comma ? "; write a decimal point and no thousands separator" : "");
    }

    /** Text that parses back to exactly this value; infinity is the 1e+30 that every solver knows. */
    static String format(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "1e+30" : "-1e+30";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
}
