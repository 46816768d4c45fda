package dev.sorrel.cli.internal;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Durations as people type them. Every option of type {@link Duration} is parsed here. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?(ms|s|min|m|h|d|$)");
    /** A century is as good as no limit, and its nanoseconds still fit a long. */
    private static final double MAX_SECONDS = 100 * 365 * 86_400.0;

    private Durations() {}

    /** Reads {@code 2.5} (seconds), {@code 500ms}, {@code 90s}, {@code 2m}, {@code 1h30m} or {@code 1d}. */
    public static Duration parse(String text) {
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        double seconds = 0;
        do {
            if (!part.lookingAt() || part.group(3).isEmpty() && part.start() > 0) {
                throw new TypeConversionException("'" + text + "' is not a duration such as 2.5, 90s, 10m or 1h30m");
            }
            double number = Double.parseDouble(part.group(1) + Objects.requireNonNullElse(part.group(2), ""));
            seconds += number * secondsIn(part.group(3));
            part.region(part.end(), part.regionEnd());
        } while (part.regionStart() < part.regionEnd());
        return Duration.ofNanos(Math.round(1e9 * Math.min(seconds, MAX_SECONDS)));
    }

    private static double secondsIn(String unit) {
        return switch (unit) {
            case "ms" -> 1e-3;
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 1;
        };
    }
}
