package dev.sorrel.tree.internal.nodes;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.search.BoundChange;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bounds tightened at a node. A code is 4 * variable, plus 2 for an upper bound, plus the bound itself if every
 * bound is 0 or 1; otherwise the bounds stand in {@code values}.
 */
public record Fixings(int[] codes, double[] values) {
    static final Fixings NONE = new Fixings(new int[0], null);

    public static Fixings of(List<BoundChange> changes) {
        if (changes.isEmpty()) {
            return NONE;
        }
        int[] codes = new int[changes.size()];
        boolean binary = true;
        for (int k = 0; k < codes.length; k++) {
            BoundChange change = changes.get(k);
            codes[k] = 4 * change.variable() + (change.upper() ? 2 : 0) + (change.value() == 1 ? 1 : 0);
            binary &= change.value() == 0 || change.value() == 1;
        }
        return new Fixings(
                codes,
                binary ? null : changes.stream().mapToDouble(BoundChange::value).toArray());
    }

    void applyTo(Domain domain) {
        for (int k = 0; k < codes.length; k++) {
            domain.tighten(codes[k] >> 2, (codes[k] & 2) != 0, bound(k), Reason.DECISION);
        }
    }

    Stream<BoundChange> stream() {
        return IntStream.range(0, codes.length)
                .mapToObj(k -> new BoundChange(codes[k] >> 2, (codes[k] & 2) != 0, bound(k)));
    }

    long bytes() {
        return this == NONE ? 0 : 44 + 4L * codes.length + (values == null ? 0 : 16 + 8L * values.length);
    }

    private double bound(int k) {
        return values == null ? codes[k] & 1 : values[k];
    }
}
