package dev.sorrel.solve.internal.solutions;

import dev.sorrel.duals.internal.FixedLp;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sos;
import java.util.ArrayList;
import java.util.List;

/**
 * The best distinct solutions so far. Two are the same if they agree in the user's integers and in which members of
 * sets and semi variables are 0; in an LP, if they agree in all values.
 */
final class SolutionPool {
    private record Entry(double[] values, double objective) {}

    private final Model user;
    private final int capacity;
    private final List<Entry> entries = new ArrayList<>();

    SolutionPool(Model user, int capacity) {
        this.user = user;
        this.capacity = capacity;
    }

    /** Whether a solution with this minimised objective would be kept. The incumbent alone needs no pool. */
    boolean wants(double[] values, double objective) {
        if (capacity == 1
                || entries.size() == capacity
                        && objective >= entries.get(capacity - 1).objective()) {
            return false;
        }
        for (Entry entry : entries) {
            if (entry.objective() <= objective && areSame(entry.values(), values)) {
                return false;
            }
        }
        return true;
    }

    void add(double[] values, double objective, boolean isBest) {
        entries.removeIf(entry -> areSame(entry.values(), values));
        int place = 0;
        while (!isBest
                && place < entries.size()
                && (place == 0 || entries.get(place).objective() <= objective)) {
            place++;
        }
        entries.add(place, new Entry(values, objective));
        entries.subList(Math.min(capacity, entries.size()), entries.size()).clear();
    }

    private boolean areSame(double[] first, double[] second) {
        boolean isLp = FixedLp.isLp(user);
        for (int j = 0; j < user.variableCount(); j++) {
            if ((isLp || user.isInteger(j)) && Math.abs(first[j] - second[j]) > Tolerances.FEASIBILITY
                    || user.isSemi(j) && isZero(first[j]) != isZero(second[j])) {
                return false;
            }
        }
        for (Sos set : user.sosSets()) {
            for (int k = 0; k < set.size(); k++) {
                if (isZero(first[set.variable(k)]) != isZero(second[set.variable(k)])) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isZero(double value) {
        return Math.abs(value) <= Tolerances.FEASIBILITY;
    }

    /** The best first. */
    List<double[]> solutions() {
        List<double[]> solutions = new ArrayList<>();
        for (Entry entry : entries) {
            solutions.add(entry.values());
        }
        return solutions;
    }

    void clear() {
        entries.clear();
    }
}
