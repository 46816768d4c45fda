package dev.sorrel.conflict.internal;

import dev.sorrel.internal.Inequality;

/** Hears what conflict analysis finds. */
public interface ConflictObserver {
    /** The code of an integral variable takes part in a conflict. */
    void involved(int code);

    /** The arrays belong to the domain, which reorders them. */
    void learnedNogood(int[] codes, double[] values);

    void learnedProof(Inequality proof);
}
