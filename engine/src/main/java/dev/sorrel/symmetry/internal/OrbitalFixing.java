package dev.sorrel.symmetry.internal;

import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Take the symmetries that keep the binaries branched to 1 among themselves. A binary that they map to one branched to
 * 0 can be 0 too: a solution with it at 1 has a symmetric one in an earlier up branch (Ostrowski, Linderoth, Rossi and
 * Smriglio, Mathematical Programming 126, 2011). General integers that were branched on must stay in place.
 */
public final class OrbitalFixing {
    private final Model model;
    private final WorkClock clock;

    /** By variable, pairs of a generator that moves it and its image. */
    private final int[][] moves;

    private final long[] generatorExcludedAt;
    private final long[] oneAt;
    private final long[] reachedAt;
    private final IntArrayList kept = new IntArrayList();
    private final IntArrayList zeros = new IntArrayList();
    private long node;

    OrbitalFixing(Model model, List<Permutation> generators, WorkClock clock) {
        this.model = model;
        this.clock = clock;
        int[] counts = new int[generators.isEmpty() ? 0 : model.variableCount()];
        for (Permutation generator : generators) {
            for (int j : generator.points()) {
                counts[j] += 2;
            }
        }
        moves = new int[counts.length][];
        for (int j = 0; j < counts.length; j++) {
            moves[j] = new int[counts[j]];
        }
        for (int g = 0; g < generators.size(); g++) {
            int[] points = generators.get(g).points();
            for (int k = 0; k < points.length; k++) {
                moves[points[k]][--counts[points[k]]] = generators.get(g).images()[k];
                moves[points[k]][--counts[points[k]]] = g;
            }
        }
        generatorExcludedAt = new long[generators.size()];
        oneAt = new long[counts.length];
        reachedAt = new long[counts.length];
    }

    public boolean hasSymmetry() {
        return generatorExcludedAt.length > 0;
    }

    /** Starts on a node, each of whose branchings is then told to {@link #branched}. */
    public void beginNode() {
        node++;
        kept.clear();
        zeros.clear();
    }

    public void branched(int variable, boolean up) {
        boolean binary = model.isBinary(variable);
        if (binary && !up) {
            reachedAt[variable] = node;
            zeros.add(variable);
        } else {
            oneAt[variable] = binary ? node : 0;
            kept.add(variable);
        }
    }

    /** The binaries that can be 0 at the node, those branched to 0 included. */
    public IntArrayList zeros() {
        long work = 0;
        for (int k = 0; k < kept.size(); k++) {
            int[] pairs = moves[kept.getInt(k)];
            for (int at = 0; at < pairs.length; at += 2) {
                if (oneAt[pairs[at + 1]] != node) {
                    generatorExcludedAt[pairs[at]] = node;
                }
            }
            work += 5 + pairs.length;
        }
        for (int k = 0; k < zeros.size(); k++) {
            int[] pairs = moves[zeros.getInt(k)];
            for (int at = 0; at < pairs.length; at += 2) {
                if (generatorExcludedAt[pairs[at]] != node && reachedAt[pairs[at + 1]] != node) {
                    reachedAt[pairs[at + 1]] = node;
                    zeros.add(pairs[at + 1]);
                }
            }
            work += 5 + pairs.length;
        }
        clock.spend(work);
        return zeros;
    }
}
