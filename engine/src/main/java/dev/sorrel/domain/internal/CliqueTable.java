package dev.sorrel.domain.internal;

import dev.sorrel.plugin.Cliques;
import java.util.List;

/** The cliques of a model, with an index by literal. */
public final class CliqueTable implements Cliques {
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

    @Override
    public int cliqueCount() {
        return cliques.length;
    }

    @Override
    public int[] clique(int index) {
        return cliques[index];
    }

    @Override
    public int[] cliquesOf(int literal) {
        return byLiteral[literal];
    }
}
