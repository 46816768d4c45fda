package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.SeparatorContext;

/** Makes what cuts it can of the {@link RowSum}, in both directions: by rounding, and by a lifted cover. */
final class Roundings {
    private final BaseRow base;
    private final MirRounding mir;
    private final Cover cover;

    Roundings(SeparatorContext context) {
        base = new BaseRow(context);
        mir = new MirRounding(base);
        cover = new Cover(base);
    }

    /** Tells whether a good cut came of it; {@code exact} is as for {@link MirRounding#search}. */
    boolean offer(boolean exact) {
        boolean found = false;
        for (int sign = -1; sign <= 1; sign += 2) {
            if (base.load(sign, 0, true)) {
                found |= mir.search(exact);
                found |= exact && cover.offer();
            }
        }
        return found;
    }
}
