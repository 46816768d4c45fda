package dev.sorrel.nn.internal.policy;

import java.util.Locale;

/**
 * How a solve uses a policy's network.
 *
 * @param size how many candidates a shortlist holds
 */
public record NetworkUse(Kind kind, int size) {
    public static final NetworkUse NONE = new NetworkUse(Kind.NONE, 0);
    public static final NetworkUse ALONE = new NetworkUse(Kind.ALONE, 0);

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
        if (!text.matches("none|alone|(shortlist|among):[1-9]\\d{0,3}")) {
            throw new IllegalArgumentException(
                    "the network's use must be none, alone, shortlist:N or among:N, not '" + text + "'");
        }
        String[] parts = text.split(":");
        return new NetworkUse(Kind.valueOf(parts[0].toUpperCase(Locale.ROOT)), parts.length == 1 ? 0 : Integer.parseInt(parts[1]));
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + (size == 0 ? "" : ":" + size);
    }
}
