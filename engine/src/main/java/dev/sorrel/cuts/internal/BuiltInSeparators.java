package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.internal.builtin.CliqueSeparator;
import dev.sorrel.cuts.internal.builtin.CoverSeparator;
import dev.sorrel.cuts.internal.builtin.CutSetSeparator;
import dev.sorrel.cuts.internal.builtin.GomorySeparator;
import dev.sorrel.cuts.internal.builtin.ImpliedBoundSeparator;
import dev.sorrel.cuts.internal.builtin.MirSeparator;
import dev.sorrel.cuts.internal.builtin.PathSeparator;
import dev.sorrel.cuts.internal.builtin.ZeroHalfSeparator;
import dev.sorrel.plugin.internal.Registration;
import java.util.List;

/** Sorrel's own separators, in the order in which they run. */
public final class BuiltInSeparators {
    public static final List<Registration<Separator>> ALL = List.of(
            of(new CliqueSeparator()),
            of(new ImpliedBoundSeparator()),
            of(new CoverSeparator(false)),
            of(new CoverSeparator(true)),
            of(new CutSetSeparator()),
            of(new PathSeparator()),
            of(new MirSeparator()),
            of(new ZeroHalfSeparator()),
            of(new GomorySeparator()));

    private BuiltInSeparators() {}

    private static Registration<Separator> of(Separator separator) {
        return Registration.builtIn("cuts", separator);
    }
}
