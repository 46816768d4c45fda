package dev.sorrel.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * {@link String#format} in the root locale, for {@code %s}, {@code %d}, {@code %f} and {@code %g} with a width and a
 * precision. In a new JVM the original takes longer over a small model's log than the solver over the model.
 */
public final class Formats {
    private static final double SMALLEST_PLAIN = 1e-4;
    private static final double LARGEST_PLAIN = 1e9;

    private Formats() {}

    /** The precision is one digit or more, and must be given for {@code %f} and {@code %g}. */
    public static String format(String pattern, Object... arguments) {
        StringBuilder text = new StringBuilder();
        int taken = 0;
        int done = 0;
        for (int at = pattern.indexOf('%'); at >= 0; at = pattern.indexOf('%', done)) {
            text.append(pattern, done, at++);
            boolean left = pattern.charAt(at) == '-';
            int width = 0;
            int precision = 0;
            for (at += left ? 1 : 0; isDigit(pattern.charAt(at)); at++) {
                width = 10 * width + pattern.charAt(at) - '0';
            }
            for (at += pattern.charAt(at) == '.' ? 1 : 0; isDigit(pattern.charAt(at)); at++) {
                precision = 10 * precision + pattern.charAt(at) - '0';
            }
            char kind = pattern.charAt(at);
            String field = kind == '%' ? "%" : field(kind, precision, arguments[taken++]);
            String padding = " ".repeat(Math.max(0, width - field.length()));
            text.append(left ? field : padding).append(left ? padding : field);
            done = at + 1;
        }
        return text.append(pattern, done, pattern.length()).toString();
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static String field(char kind, int precision, Object argument) {
        if (kind == 's' || kind == 'd') {
            return String.valueOf(argument);
        }
        double value = (Double) argument;
        double size = Math.abs(value);
        String sign = Double.compare(value, 0) < 0 ? "-" : "";
        double scaled = size;
        for (int k = 0; k < precision; k++) {
            scaled *= 10;
        }
        if (kind == 'f' && scaled < LARGEST_PLAIN && Math.abs(scaled - Math.floor(scaled) - 0.5) > SMALLEST_PLAIN) {
            String digits = Long.toString(Math.round(scaled));
            digits = "0".repeat(Math.max(0, precision + 1 - digits.length())) + digits;
            int point = digits.length() - precision;
            return sign + digits.substring(0, point) + "." + digits.substring(point);
        }
        if (kind == 'g' && (size == 0 || size >= SMALLEST_PLAIN && size < LARGEST_PLAIN)) {
            BigDecimal rounded = size == 0
                    ? BigDecimal.ZERO
                    : BigDecimal.valueOf(size).round(new MathContext(precision, RoundingMode.HALF_UP));
            int decimals = rounded.scale() + precision - rounded.precision();
            if (decimals >= 0) {
                return sign + rounded.setScale(decimals).toPlainString();
            }
        }
        return String.format(Locale.ROOT, "%." + precision + kind, value);
    }
}
