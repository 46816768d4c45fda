package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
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
public final class ZeroHalfSeparator implements Separator {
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

    private RowSum sum;
    private BaseRow base;
    private MirRounding rounding;

    @Override
    public String name() {
        return "zero-half";
    }

    @Override
    public String settingDescription() {
        return "{0, 1/2}-cuts, which include odd cycles";
    }

    @Override
    public Separator forSearch() {
        return new ZeroHalfSeparator();
    }

    @Override
    public void separate(SeparatorContext context) {
        if (base == null) {
            sum = RowSum.of(context);
            base = new BaseRow(context);
            rounding = new MirRounding(base);
        }
        int[] loose = looseVariables(context);
        IntArrayList tight = new IntArrayList();
        for (int i = 0; i < context.rowCount() && tight.size() < MAX_ROWS; i++) {
            if (context.isIntegral(context.variableCount() + i)
                    && context.boundDistance(context.variableCount() + i) < MAX_WEIGHT / 2) {
                tight.add(i);
            }
        }
        int[] rows = tight.toIntArray();
        List<Found> found = eliminate(context, loose, parities(context, loose, rows));
        double[] keys = new double[found.size()];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = -(1 - found.get(k).weight()) / Math.sqrt(found.get(k).size());
        }
        int[] order = Sorting.order(keys, keys.length);
        for (int k = 0; k < Math.min(order.length, MAX_CUTS) && (k < 5 || !context.mustReturn()); k++) {
            BitSet members = found.get(order[k]).rows();
            sum.clear();
            for (int r = members.nextSetBit(0); r >= 0; r = members.nextSetBit(r + 1)) {
                sum.addRow(rows[r], isNearerUpper(context, context.variableCount() + rows[r]) ? 0.5 : -0.5);
            }
            if (base.load(1, 0, false)) {
                rounding.round();
            }
        }
    }

    /** The integral variables that are off their bounds, the furthest first. */
    private static int[] looseVariables(SeparatorContext context) {
        int[] loose = new int[context.variableCount()];
        double[] keys = new double[context.variableCount()];
        int count = 0;
        for (int j = 0; j < context.variableCount(); j++) {
            if (context.isIntegral(j) && context.boundDistance(j) > Tolerances.INTEGRALITY) {
                loose[count] = j;
                keys[count++] = 1e-4 * context.random().nextDouble() - context.boundDistance(j);
            }
        }
        Sorting.byKey(loose, keys, count);
        return Arrays.copyOf(loose, count);
    }

    private static boolean isNearerUpper(SeparatorContext context, int k) {
        return context.upper(k) - context.value(k) < context.value(k) - context.lower(k);
    }

    private static boolean isNearerBoundOdd(SeparatorContext context, int k) {
        return ((long) (isNearerUpper(context, k) ? context.upper(k) : context.lower(k)) & 1) == 1;
    }

    private Parity[] parities(SeparatorContext context, int[] loose, int[] rows) {
        int[] place = new int[context.variableCount()];
        Arrays.fill(place, -1);
        for (int c = 0; c < loose.length; c++) {
            place[loose[c]] = c;
        }
        Parity[] parities = new Parity[rows.length];
        for (int r = 0; r < rows.length; r++) {
            Parity parity = new Parity();
            parity.rows.set(r);
            parity.slack = context.boundDistance(context.variableCount() + rows[r]);
            parity.oddSide = isNearerBoundOdd(context, context.variableCount() + rows[r]);
            sum.clear();
            sum.addEntries(rows[r], 1);
            SparseSum entries = sum.terms();
            for (int k = 0; k < entries.size(); k++) {
                int j = entries.index(k);
                if (((long) entries.get(j) & 1) == 1) {
                    parity.oddSide ^= isNearerBoundOdd(context, j);
                    if (place[j] >= 0) {
                        parity.oddColumns.set(place[j]);
                    }
                }
            }
            parities[r] = parity;
        }
        return parities;
    }

    private static List<Found> eliminate(SeparatorContext context, int[] loose, Parity[] parities) {
        List<Found> found = new ArrayList<>();
        Set<BitSet> seen = new HashSet<>();
        List<Parity> holders = new ArrayList<>();
        for (Parity parity : parities) {
            double weight = parity.oddSide ? weight(context, loose, parity) : 1;
            if (weight < MAX_WEIGHT) {
                found.add(new Found((BitSet) parity.rows.clone(), weight, 1));
            }
        }
        for (int c = 0; c < loose.length && found.size() < 10 * MAX_CUTS && !context.mustReturn(); c++) {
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
            context.spend(3L * parities.length + holders.size() * (60L + (parities.length + loose.length) / 16));
            for (Parity parity : holders) {
                if (parity != pivot) {
                    parity.add(pivot);
                    double weight = parity.oddSide ? weight(context, loose, parity) : 1;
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

    private static double weight(SeparatorContext context, int[] loose, Parity parity) {
        double weight = parity.slack;
        for (int c = parity.oddColumns.nextSetBit(0); c >= 0 && weight < 1; c = parity.oddColumns.nextSetBit(c + 1)) {
            weight += context.boundDistance(loose[c]);
        }
        return weight;
    }
}
