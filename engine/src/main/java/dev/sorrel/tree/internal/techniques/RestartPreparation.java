package dev.sorrel.tree.internal.techniques;

import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;

/** Readies the global bounds of a search for a restart, and tells how much one would remove. */
public final class RestartPreparation {
    private final Relaxation relaxation;
    private final Inference inference;
    private final Symmetry symmetry;
    private final boolean allowed;

    public RestartPreparation(FocusNode focus, Symmetry symmetry, boolean allowed) {
        relaxation = focus.relaxation();
        inference = focus.inference();
        this.symmetry = symmetry;
        this.allowed = allowed;
    }

    public int fixedIntegers() {
        int fixed = 0;
        for (int j : relaxation.integers()) {
            fixed += relaxation.domain().globalLower(j) == relaxation.domain().globalUpper(j) ? 1 : 0;
        }
        return fixed;
    }

    /** The domain must be at the root. False if no restart can follow. */
    public boolean prepare() {
        symmetry.shareGlobalBounds();
        return inference.commit() && allowed;
    }
}
