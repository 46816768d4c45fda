package dev.sorrel.plugin;

/**
 * Sets of literals of which at most one is true in any solution. Literal {@code 2 * j} says that the binary variable j
 * is 1, and {@code 2 * j + 1} that it is 0. The arrays are Sorrel's own; do not change them.
 */
public interface Cliques {
    /** The number of cliques. */
    int cliqueCount();

    /** A clique's literals: two or more, of distinct variables, ascending. */
    int[] clique(int index);

    /** The cliques that hold a literal, ascending; none for a variable that is not binary. */
    int[] cliquesOf(int literal);
}
