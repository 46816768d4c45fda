package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import java.util.function.Consumer;

/** A built-in cut separator. */
interface Separator {
    /** Offers valid inequalities that the round's LP solution violates. */
    void separate(CutRound round, Consumer<Cut> offer);
}
