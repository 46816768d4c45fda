package dev.sorrel.tree.internal.techniques;

import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.symmetry.internal.Symmetry;

/** The techniques that both the root and the tree apply to the focus node. */
public record NodeTechniques(
        HeuristicScheduler heuristics,
        Separation separation,
        LazyCuts lazy,
        Symmetry symmetry,
        RestartPreparation restart) {}
