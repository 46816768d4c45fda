package dev.sorrel.cuts.internal;

import dev.sorrel.internal.Part;

/** A built-in cut separator. It serves one search, and may keep what it has found out about the model. */
interface Separator {
    Part part();

    /** Offers the round inequalities that hold everywhere, until {@link CutRound#mustStop} says that it is enough. */
    void separate(CutRound round);
}
