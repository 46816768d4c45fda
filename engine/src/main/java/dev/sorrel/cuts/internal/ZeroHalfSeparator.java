package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * {0, 1/2}-cuts, which include odd cycles, by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka, Algorithmica
 * 55, 2009). Half the sum of integer rows gives a violated cut if its right-hand side is odd while the rows' slacks and
 * the bound distances of the variables with odd coefficients add up to less than 1.
 */
final class ZeroHalfSeparator implements Separator {
    private static final int MAX_ROWS = 4000;
    private static final int MAX_CUTS = 300;
    private static final int TERMS_BUILT = 30_000;
    private static final double MAX_WEIGHT = 0.95;

    /** A sum of rows modulo 2. */
    private static final class Parity {
        private final BitSet oddColumns = new BitSet();
        private final BitSet rows = new BitSet();
        private boolean oddSide;
        private double slack;
        private boolean pivoted;

        void add(Parity other) {
            oddColumns.xor(other.oddColumns);
            rows.xor(other.rows);
            oddSide ^= other.oddSide;
            slack += other.slack;
        }
    }

    private record Found(BitSet rows, double weight, int size) {}

    @Override
    public void separate(CutRound round, Consumer<Cut> offer) {
        int[] loose = IntStream.range(0, round.columns)
                .filter(j -> round.integer[j] && round.boundDistance(j) > Tolerances.INTEGRALITY)
                .toArray();
        IntArrays.shuffle(loose, round.relaxation.context.heuristicRandom);
        IntArrays.mergeSort(loose, (a, b) -> Double.compare(coarseDistance(round, b), coarseDistance(round, a)));
        int[] rows = IntStream.range(0, round.model.rowCount())
                .filter(i ->
                        round.integer[round.columns + i] && round.boundDistance(round.columns + i) < MAX_WEIGHT / 2)
                .limit(MAX_ROWS)
                .toArray();
        List<Found> found = eliminate(round, loose, parities(round, loose, rows));
        found.sort(Comparator.comparingDouble(cut -> -(1 - cut.weight()) / Math.sqrt(cut.size())));
        SparseSum sum = new SparseSum(round.value.length);
        MirRounding rounding = new MirRounding(round, null);
        // Where rows are long, so are the cuts, and a few of them are all that is worth building.
        long work = TERMS_BUILT;
        for (int k = 0; k < Math.min(found.size(), MAX_CUTS) && work > 0 && !round.mustStop(); k++) {
            work -= found.get(k).rows().stream()
                    .map(r -> round.model.rows().length(rows[r]))
                    .sum();
            sum.clear();
            found.get(k).rows().stream().forEach(r -> {
                round.addRow(sum, rows[r], isNearerUpper(round, round.columns + rows[r]) ? 0.5 : -0.5);
            });
            Optional.ofNullable(rounding.round(sum, 1)).ifPresent(offer);
        }
    }

    private static double coarseDistance(CutRound round, int j) {
        return Math.rint(1e4 * round.boundDistance(j));
    }

    private static boolean isNearerUpper(CutRound round, int k) {
        return round.upper[k] - round.value[k] < round.value[k] - round.lower[k];
    }

    private static boolean isNearerBoundOdd(CutRound round, int k) {
        return (isNearerUpper(round, k) ? round.upper[k] : round.lower[k]) % 2 != 0;
    }

    private static Parity[] parities(CutRound round, int[] loose, int[] rows) {
        int[] place = new int[round.columns];
        Arrays.fill(place, -1);
        for (int c = 0; c < loose.length; c++) {
            place[loose[c]] = c;
        }
        SparseMatrix matrix = round.model.rows();
        Parity[] parities = new Parity[rows.length];
        for (int r = 0; r < rows.length; r++) {
            Parity parity = new Parity();
            parity.rows.set(r);
            parity.slack = round.boundDistance(round.columns + rows[r]);
            parity.oddSide = isNearerBoundOdd(round, round.columns + rows[r]);
            for (int k = matrix.start(rows[r]); k < matrix.end(rows[r]); k++) {
                if (matrix.value(k) % 2 != 0) {
                    parity.oddSide ^= isNearerBoundOdd(round, matrix.index(k));
                    if (place[matrix.index(k)] >= 0) {
                        parity.oddColumns.set(place[matrix.index(k)]);
                    }
                }
            }
            parities[r] = parity;
        }
        return parities;
    }

    private static List<Found> eliminate(CutRound round, int[] loose, Parity[] parities) {
        List<Found> found = new ArrayList<>();
        Set<BitSet> seen = new HashSet<>();
        List<Parity> holders = new ArrayList<>();
        for (int c = 0; c < loose.length && found.size() < 10 * MAX_CUTS && !round.mustStop(); c++) {
            holders.clear();
            Parity pivot = null;
            double least = Double.POSITIVE_INFINITY;
            for (Parity parity : parities) {
                if (parity.oddColumns.get(c) && !parity.pivoted && parity.slack < MAX_WEIGHT) {
                    holders.add(parity);
                    double cost = 1e3 * parity.slack + parity.rows.cardinality() + parity.oddColumns.cardinality();
                    pivot = cost < least ? parity : pivot;
                    least = Math.min(least, cost);
                }
            }
            for (Parity parity : holders) {
                if (parity != pivot) {
                    parity.add(pivot);
                    double weight = parity.oddSide ? weight(round, loose, parity) : 1;
                    if (weight < MAX_WEIGHT && seen.add((BitSet) parity.rows.clone())) {
                        found.add(new Found((BitSet) parity.rows.clone(), weight, parity.rows.cardinality()));
                    }
                }
            }
            if (pivot != null) {
                pivot.pivoted = true;
            }
        }
        return found;
    }

    private static double weight(CutRound round, int[] loose, Parity parity) {
        double weight = parity.slack;
        for (int c = parity.oddColumns.nextSetBit(0); c >= 0 && weight < 1; c = parity.oddColumns.nextSetBit(c + 1)) {
            weight += round.boundDistance(loose[c]);
        }
        return weight;
    }
}
