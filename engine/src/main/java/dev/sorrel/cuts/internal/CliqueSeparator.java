package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.presolve.internal.CliqueTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Grows a clique of the conflict graph greedily by LP value from each fractional literal. A violated one is then
 * extended by literals at zero, which makes it stronger for later LPs.
 */
final class CliqueSeparator implements Separator {
    private static final int MAX_LITERALS = 4000;
    private static final long WORK_LIMIT = 5_000_000;

    @Override
    public void separate(CutRound round, Consumer<Cut> offer) {
        CliqueTable table = round.relaxation.problem.cliques();
        int[] support = IntStream.range(0, 2 * round.columns)
                .filter(literal -> table.cliquesOf(literal).length > 0 && isFractional(value(round, literal)))
                .toArray();
        IntArrays.mergeSort(support, (a, b) -> Double.compare(value(round, b), value(round, a)));
        support = Arrays.copyOf(support, Math.min(support.length, MAX_LITERALS));
        BitSet[] adjacent = adjacency(table, support);
        Set<BitSet> seen = new HashSet<>();
        SparseSum terms = new SparseSum(round.columns);
        Extension extension = new Extension(table, 2 * round.columns);
        for (int start = 0; start < support.length && !round.mustStop(); start++) {
            BitSet members = new BitSet();
            BitSet open = (BitSet) adjacent[start].clone();
            double weight = 0;
            for (int next = start; next >= 0; next = open.nextSetBit(0)) {
                members.set(next);
                weight += value(round, support[next]);
                open.and(adjacent[next]);
            }
            if (weight > 1.01 && seen.add(members)) {
                IntArrayList clique = new IntArrayList();
                for (int k = members.nextSetBit(0); k >= 0; k = members.nextSetBit(k + 1)) {
                    clique.add(support[k]);
                }
                extension.extend(clique);
                Optional.ofNullable(toCut(round, clique, terms)).ifPresent(offer);
            }
        }
    }

    private static boolean isFractional(double value) {
        return value > 1e-4 && value < 1 - 1e-4;
    }

    private static double value(CutRound round, int literal) {
        return (literal & 1) == 0 ? round.value[literal >> 1] : 1 - round.value[literal >> 1];
    }

    private static BitSet[] adjacency(CliqueTable table, int[] support) {
        BitSet[] members = new BitSet[table.cliqueCount()];
        for (int k = 0; k < support.length; k++) {
            for (int clique : table.cliquesOf(support[k])) {
                members[clique] = members[clique] == null ? new BitSet() : members[clique];
                members[clique].set(k);
            }
        }
        BitSet[] adjacent = new BitSet[support.length];
        for (int k = 0; k < support.length; k++) {
            adjacent[k] = new BitSet();
            for (int clique : table.cliquesOf(support[k])) {
                adjacent[k].or(members[clique]);
            }
            adjacent[k].clear(k);
        }
        return adjacent;
    }

    private static Cut toCut(CutRound round, IntArrayList clique, SparseSum terms) {
        terms.clear();
        double side = 1;
        for (int literal : clique) {
            terms.add(literal >> 1, (literal & 1) == 0 ? 1 : -1);
            side -= literal & 1;
        }
        return round.finish(terms, side);
    }

    /** Adds literals that conflict with all members, until the round's work is spent. */
    private static final class Extension {
        private final CliqueTable table;
        private final int[] seenAt;
        private int visit;
        private long work;

        Extension(CliqueTable table, int literals) {
            this.table = table;
            seenAt = new int[literals];
        }

        void extend(IntArrayList clique) {
            if (work > WORK_LIMIT) {
                return;
            }
            IntArrayList open = new IntArrayList();
            markNeighbours(clique.getInt(0), open);
            for (int k = 1; !open.isEmpty(); k++) {
                if (k == clique.size()) {
                    clique.add(open.getInt(0));
                }
                markNeighbours(clique.getInt(k), null);
                open.removeIf(literal -> seenAt[literal] != visit);
            }
        }

        private void markNeighbours(int literal, IntArrayList list) {
            visit++;
            for (int clique : table.cliquesOf(literal)) {
                work += table.clique(clique).length;
                for (int other : table.clique(clique)) {
                    if (other != literal && seenAt[other] != visit) {
                        seenAt[other] = visit;
                        if (list != null) {
                            list.add(other);
                        }
                    }
                }
            }
        }
    }
}
