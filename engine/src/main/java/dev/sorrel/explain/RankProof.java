package dev.sorrel.explain;

import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Proves an infeasible linear system minimal without solving its subsystems. If its rows and bounds have just one
 * linear dependence, and that involves them all, then any fewer are independent and so can all hold (Gleeson and Ryan,
 * 1990).
 *
 * <p>The dependence is found by sparse elimination modulo a prime. Doubles are rationals, and what is independent or
 * nonzero modulo a prime is so in exact arithmetic, so round-off cannot fake the proof.
 */
final class RankProof {
    private static final long PRIME = 2_147_483_629L;
    private static final long WORK_PER_ENTRY = 200;

    private final Model model;

    /** For each variable without a bound, that its coefficients cancel: an equation in the rows' multipliers. */
    private final Int2IntMap[] equations;

    private final IntSet[] equationsOfRow;
    private final LongHeapPriorityQueue shortestFirst = new LongHeapPriorityQueue();
    private final IntArrayList pivotRows = new IntArrayList();
    private final IntArrayList pivotEquations = new IntArrayList();
    private long work;

    private RankProof(Model model) {
        this.model = model;
        work = 1_000_000 + WORK_PER_ENTRY * model.rows().nonzeroCount();
        equations = new Int2IntMap[model.variableCount()];
        equationsOfRow = new IntSet[model.rowCount()];
        Arrays.setAll(equationsOfRow, i -> new IntOpenHashSet(4));
        SparseMatrix columns = model.columns();
        for (int j = 0; j < equations.length; j++) {
            if (boundCount(j) == 0) {
                equations[j] = new Int2IntOpenHashMap(columns.length(j));
                for (int k = columns.start(j); k < columns.end(j); k++) {
                    add(j, columns.index(k), residue(columns.value(k)));
                }
                enqueue(j);
            }
        }
    }

    /** For an infeasible LP. False proves nothing, as when a range or a variable still has both its sides. */
    static boolean provesMinimal(Model lp) {
        for (int i = 0; i < lp.rowCount(); i++) {
            if (lp.rowLower(i) != lp.rowUpper(i) && Double.isFinite(lp.rowUpper(i) - lp.rowLower(i))) {
                return false;
            }
        }
        RankProof proof = new RankProof(lp);
        return proof.eliminate()
                && proof.pivotRows.size() == lp.rowCount() - 1
                && proof.involvesAll(proof.multipliers());
    }

    private int boundCount(int variable) {
        return (Double.isFinite(model.lower(variable)) ? 1 : 0) + (Double.isFinite(model.upper(variable)) ? 1 : 0);
    }

    private void enqueue(int equation) {
        shortestFirst.enqueue((long) equations[equation].size() << Integer.SIZE | equation);
    }

    private void add(int equation, int row, long value) {
        int sum = (int) ((equations[equation].get(row) + value) % PRIME);
        if (sum == 0) {
            equations[equation].remove(row);
            equationsOfRow[row].remove(equation);
        } else {
            equations[equation].put(row, sum);
            equationsOfRow[row].add(equation);
        }
    }

    /** False if the fill-in makes it too expensive. */
    private boolean eliminate() {
        boolean[] used = new boolean[equations.length];
        while (!shortestFirst.isEmpty() && work > 0) {
            long key = shortestFirst.dequeueLong();
            int equation = (int) key;
            if (!used[equation]
                    && key >> Integer.SIZE == equations[equation].size()
                    && !equations[equation].isEmpty()) {
                used[equation] = true;
                pivot(equation);
            }
        }
        return shortestFirst.isEmpty();
    }

    private void pivot(int equation) {
        int[] rows = equations[equation].keySet().toIntArray();
        int pivot = rows[0];
        for (int row : rows) {
            equationsOfRow[row].remove(equation);
        }
        for (int row : rows) {
            pivot = equationsOfRow[row].size() < equationsOfRow[pivot].size() ? row : pivot;
        }
        long inverse = power(equations[equation].get(pivot), PRIME - 2);
        for (int row : rows) {
            equations[equation].put(row, (int) (equations[equation].get(row) * inverse % PRIME));
        }
        for (int other : equationsOfRow[pivot].toIntArray()) {
            long factor = PRIME - equations[other].get(pivot);
            for (int row : rows) {
                add(other, row, factor * equations[equation].get(row));
            }
            work -= rows.length;
            enqueue(other);
        }
        pivotRows.add(pivot);
        pivotEquations.add(equation);
    }

    /** The one row that was never a pivot gets 1. */
    private long[] multipliers() {
        long[] multipliers = new long[model.rowCount()];
        Arrays.fill(multipliers, 1);
        for (int k = pivotRows.size() - 1; k >= 0; k--) {
            multipliers[pivotRows.getInt(k)] = 0;
            long sum = 0;
            for (Int2IntMap.Entry entry : equations[pivotEquations.getInt(k)].int2IntEntrySet()) {
                sum = (sum + entry.getIntValue() * multipliers[entry.getIntKey()]) % PRIME;
            }
            multipliers[pivotRows.getInt(k)] = (PRIME - sum) % PRIME;
        }
        return multipliers;
    }

    private boolean involvesAll(long[] multipliers) {
        SparseMatrix columns = model.columns();
        for (int j = 0; j < equations.length; j++) {
            long sum = 0;
            for (int k = columns.start(j); k < columns.end(j) && boundCount(j) > 0; k++) {
                sum = (sum + residue(columns.value(k)) * multipliers[columns.index(k)]) % PRIME;
            }
            if (boundCount(j) != (sum == 0 ? 0 : 1)) {
                return false;
            }
        }
        return Arrays.stream(multipliers).allMatch(multiplier -> multiplier != 0);
    }

    private static long residue(double value) {
        int exponent = Math.getExponent(value) - 52;
        long mantissa = (long) Math.scalb(value, -exponent);
        int zeros = Long.numberOfTrailingZeros(mantissa);
        return Math.floorMod(mantissa >> zeros, PRIME) * power(2, Math.floorMod(exponent + zeros, PRIME - 1)) % PRIME;
    }

    private static long power(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long rest = exponent; rest > 0; rest >>= 1) {
            result = (rest & 1) == 1 ? result * square % PRIME : result;
            square = square * square % PRIME;
        }
        return result;
    }
}
