package dev.sorrel.domain.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets of literals of which at most one is true. Unlike a row, a clique costs nothing when a literal turns false. */
public final class CliquePropagator implements Reason {
    private static final int LARGEST_AS_PAIRS = 3;

    private final Domain domain;
    private final List<int[]> cliques = new ArrayList<>();

    /** By literal: the literals that it excludes, and as ~index the larger cliques that hold it. */
    private final int[][] conflicts;

    private final int[] counts;

    CliquePropagator(Domain domain) {
        this.domain = domain;
        conflicts = new int[domain.bound.length][];
        counts = new int[conflicts.length];
    }

    /** Adds a clique of literals of binaries that are not yet fixed. The array is kept. */
    public void add(int[] literals) {
        if (literals.length > LARGEST_AS_PAIRS) {
            for (int literal : literals) {
                append(literal, ~cliques.size());
            }
            cliques.add(literals);
            return;
        }
        for (int literal : literals) {
            for (int other : literals) {
                if (other != literal) {
                    append(literal, other);
                }
            }
        }
    }

    private void append(int literal, int entry) {
        if (counts[literal] == 0) {
            conflicts[literal] = new int[4];
        } else if (counts[literal] == conflicts[literal].length) {
            conflicts[literal] = Arrays.copyOf(conflicts[literal], 2 * counts[literal]);
        }
        conflicts[literal][counts[literal]++] = entry;
    }

    void propagate(int literal) {
        int work = counts[literal];
        for (int k = 0; k < counts[literal]; k++) {
            int entry = conflicts[literal][k];
            if (entry >= 0) {
                exclude(entry, literal);
                continue;
            }
            int[] clique = cliques.get(~entry);
            work += clique.length;
            for (int other : clique) {
                if (other != literal) {
                    exclude(other, literal);
                }
            }
        }
        domain.clock.spend(10 + 2L * work);
    }

    private void exclude(int literal, int cause) {
        if (domain.bound[literal ^ 1] < (literal & 1)) {
            domain.raise(literal ^ 1, literal & 1, this, cause);
        }
    }

    @Override
    public void explain(int position, ConflictSet into) {
        int cause = domain.trail.detail(position);
        into.require(cause, 1 - (cause & 1));
    }

    @Override
    public String description() {
        return "a clique";
    }
}
