package dev.sorrel.cuts.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * {0, 1/2}-cuts, which include odd cycles, by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka, Algorithmica
 * 55, 2009). Half the sum of integer rows gives a violated cut if its right-hand side is odd while the rows' slacks and
 * the bound distances of the variables with odd coefficients add up to less than 1.
 */
final class ZeroHalfSeparator implements Separator {
    private static final int MAX_ROWS = 4000;
    private static final int MAX_CUTS = 300;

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

    private BaseRow base;
    private MirRounding rounding;

    @Override
    public Part part() {
        return Part.budgeted("cuts/zero-half", "{0, 1/2}-cuts, which include odd cycles");
    }

    @Override
    public void separate(CutRound round) {
        if (base == null) {
            base = new BaseRow(round);
            rounding = new MirRounding(base);
        }
        int[] loose = looseVariables(round);
        IntArrayList tight = new IntArrayList();
        for (int i = 0; i < round.rows.count() && tight.size() < MAX_ROWS; i++) {
            if (round.integer[round.columns + i] && round.boundDistance(round.columns + i) < MAX_WEIGHT / 2) {
                tight.add(i);
            }
        }
        int[] rows = tight.toIntArray();
        List<Found> found = eliminate(round, loose, parities(round, loose, rows));
        double[] keys = new double[found.size()];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = -(1 - found.get(k).weight()) / Math.sqrt(found.get(k).size());
        }
        int[] order = Sorting.order(keys, keys.length);
        for (int k = 0; k < Math.min(order.length, MAX_CUTS) && (k < 5 || !round.mustStop()); k++) {
            BitSet members = found.get(order[k]).rows();
            round.sum.clear();
            for (int r = members.nextSetBit(0); r >= 0; r = members.nextSetBit(r + 1)) {
                round.addRow(rows[r], isNearerUpper(round, round.columns + rows[r]) ? 0.5 : -0.5);
            }
            if (base.load(1, 0, false)) {
                rounding.round();
            }
        }
    }

    /** The whole variables that are off their bounds, the furthest first. */
    private static int[] looseVariables(CutRound round) {
        int[] loose = new int[round.columns];
        double[] keys = new double[round.columns];
        int count = 0;
        for (int j = 0; j < round.columns; j++) {
            if (round.integer[j] && round.boundDistance(j) > Tolerances.INTEGRALITY) {
                loose[count] = j;
                keys[count++] = 1e-4 * round.random.nextDouble() - round.boundDistance(j);
            }
        }
        Sorting.byKey(loose, keys, count);
        return Arrays.copyOf(loose, count);
    }

    private static boolean isNearerUpper(CutRound round, int k) {
        return round.upper[k] - round.value[k] < round.value[k] - round.lower[k];
    }

    private static boolean isNearerBoundOdd(CutRound round, int k) {
        return ((long) (isNearerUpper(round, k) ? round.upper[k] : round.lower[k]) & 1) == 1;
    }

    private static Parity[] parities(CutRound round, int[] loose, int[] rows) {
        int[] place = new int[round.columns];
        Arrays.fill(place, -1);
        for (int c = 0; c < loose.length; c++) {
            place[loose[c]] = c;
        }
        SparseSum entries = round.terms;
        Parity[] parities = new Parity[rows.length];
        for (int r = 0; r < rows.length; r++) {
            Parity parity = new Parity();
            parity.rows.set(r);
            parity.slack = round.boundDistance(round.columns + rows[r]);
            parity.oddSide = isNearerBoundOdd(round, round.columns + rows[r]);
            entries.clear();
            round.rows.addTo(entries, rows[r], 1);
            for (int k = 0; k < entries.size(); k++) {
                int j = entries.index(k);
                if (((long) entries.get(j) & 1) == 1) {
                    parity.oddSide ^= isNearerBoundOdd(round, j);
                    if (place[j] >= 0) {
                        parity.oddColumns.set(place[j]);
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
        for (Parity parity : parities) {
            double weight = parity.oddSide ? weight(round, loose, parity) : 1;
            if (weight < MAX_WEIGHT) {
                found.add(new Found((BitSet) parity.rows.clone(), weight, 1));
            }
        }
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
            round.clock.spend(3L * parities.length + holders.size() * (60L + (parities.length + loose.length) / 16));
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
