package dev.sorrel.domain.internal;

import java.util.List;

/**
 * Sets of literals of which at most one is true at any feasible point. Literal {@code 2 * j} says that binary variable
 * j is 1, literal {@code 2 * j + 1} that it is 0. The arrays returned are the table's own and must not be changed.
 */
public final class CliqueTable {
    private static final int[] NONE = {};

    private final int[][] cliques;
    private final int[][] byLiteral;

    public CliqueTable(int variableCount, List<int[]> found) {
        cliques = found.toArray(new int[0][]);
        int[] counts = new int[2 * variableCount];
        for (int[] clique : cliques) {
            for (int literal : clique) {
                counts[literal]++;
            }
        }
        byLiteral = new int[counts.length][];
        for (int literal = 0; literal < counts.length; literal++) {
            byLiteral[literal] = counts[literal] == 0 ? NONE : new int[counts[literal]];
        }
        for (int c = cliques.length - 1; c >= 0; c--) {
            for (int literal : cliques[c]) {
                byLiteral[literal][--counts[literal]] = c;
            }
        }
    }

    /** The literal that says a variable is 1, if {@code value} is true, or else 0. */
    public static int literal(int variable, boolean value) {
        return value ? 2 * variable : 2 * variable + 1;
    }

    /** The number of cliques. */
    public int cliqueCount() {
        return cliques.length;
    }

    /** A clique's literals: two or more, of distinct variables, ascending. */
    public int[] clique(int index) {
        return cliques[index];
    }

    /** The cliques that hold a literal, ascending; none for a variable that is not binary. */
    public int[] cliquesOf(int literal) {
        return byLiteral[literal];
    }
}
