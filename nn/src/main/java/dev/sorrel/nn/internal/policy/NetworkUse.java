package dev.sorrel.nn.internal.policy;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a solve uses a policy's network.
 *
 * @param size how many candidates a shortlist holds
 * @param delay the counted work, in millions, that a solve does before the network takes over
 */
public record NetworkUse(Kind kind, int size, int delay) {
    private static final Pattern FORM =
            Pattern.compile("(?:(alone)|(shortlist|among):([1-9]\\d{0,3}))(?: after ([1-9]\\d{0,8})M)?");
    public static final NetworkUse NONE = new NetworkUse(Kind.NONE, 0, 0);
    public static final NetworkUse ALONE = new NetworkUse(Kind.ALONE, 0, 0);

    /** The ways. */
    public enum Kind {
        /** The default rule decides. */
        NONE,
        /** The network decides. */
        ALONE,
        /** The network names a few candidates, and probes decide among them. */
        SHORTLIST,
        /** Pseudocosts name a few candidates, and the network reads only their neighbourhood to decide among them. */
        AMONG
    }

    /** Reads the form that {@link #toString} writes. */
    public static NetworkUse parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (text.equals("none")) {
            return NONE;
        }
        if (!parts.matches()) {
            throw new IllegalArgumentException("the network's use must be none, alone, shortlist:N or among:N, perhaps"
                    + " followed as in 'alone after 200M', not '" + text + "'");
        }
        Kind kind = parts.group(1) != null
                ? Kind.ALONE
                : Kind.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
        return new NetworkUse(kind, number(parts.group(3)), number(parts.group(4)));
    }

    private static int number(String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    public NetworkUse after(double work) {
        return new NetworkUse(kind, size, (int) Math.min(999_999_999, Math.ceil(work / 1e6)));
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT)
                + (size == 0 ? "" : ":" + size)
                + (delay == 0 ? "" : " after " + delay + "M");
    }
}
