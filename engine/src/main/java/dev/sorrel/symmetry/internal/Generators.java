package dev.sorrel.symmetry.internal;

import java.util.List;

/** The symmetries that were found in a model. Workers on one tree must all use the same. */
public final class Generators {
    public static final Generators NONE = new Generators(List.of());

    final List<Permutation> permutations;

    Generators(List<Permutation> permutations) {
        this.permutations = permutations;
    }
}
