package dev.sorrel.relaxation.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.internal.SparseSolution;
import dev.sorrel.lp.internal.sparse.WorkVector;
import dev.sorrel.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;

/** A copy of the node's LP solution, which stays put while probes and dives use the LP solver. */
public final class LpPoint {
    /** Read-only for all but this class. */
    public final double[] values;

    private final Model model;
    private final double[] reducedCosts;
    /** The first {@link #listedCount} are the variables that may have a value or a reduced cost. */
    private final int[] listed;

    private int listedCount;
    private final long[] variableUsedAt;
    private final long[] rowUsedAt;
    private final IntArrayList fixable = new IntArrayList();
    private double[] activities = {};
    private double[] duals = {};
    private int[] fractional = {};
    private Optional<double[]> unmarked = Optional.empty();
    private double objective;
    private double bound;
    private SavedBasis basis;
    private long count;

    LpPoint(Model model) {
        this.model = model;
        values = new double[model.variableCount()];
        reducedCosts = new double[values.length];
        listed = new int[values.length];
        variableUsedAt = new long[values.length];
        rowUsedAt = new long[model.rowCount()];
    }

    /** Takes in the LP's solution, at the cost of its nonzeros; everything else works from the lists made here. */
    void read(LpRows rows, Domain domain, double cutoff, double integrality) {
        LpSolver lp = rows.solver();
        count++;
        objective = lp.objective();
        bound = lp.bound();
        basis = new SavedBasis(lp.basis(), rows.cuts());
        clear();
        listedCount = SparseSolution.read(lp, values, reducedCosts, listed);
        IntArrayList found = new IntArrayList();
        fixable.clear();
        double gap = cutoff - bound;
        for (int k = 0; k < listedCount; k++) {
            int j = listed[k];
            double value = values[j];
            if (Math.abs(value) > Tolerances.EPSILON) {
                variableUsedAt[j] = count;
                if (model.isInteger(j) && isFractional(domain.clamp(j, value), integrality)) {
                    found.add(j);
                }
            }
            if (Math.abs(reducedCosts[j]) * (domain.upper(j) - domain.lower(j)) > gap) {
                fixable.add(j);
            }
        }
        fractional = found.toIntArray();
        Arrays.sort(fractional);
        readRows(rows);
    }

    private void clear() {
        if (4 * listedCount > values.length) {
            WorkVector.zero(values, values.length);
            WorkVector.zero(reducedCosts, values.length);
            return;
        }
        for (int k = 0; k < listedCount; k++) {
            values[listed[k]] = 0;
            reducedCosts[listed[k]] = 0;
        }
    }

    void markBroken(Switches switches) {
        Optional<double[]> integral = fractional.length == 0 ? Optional.of(values.clone()) : Optional.empty();
        fractional = switches.markBroken(values, fractional);
        // That may have given values to variables that are not listed.
        listedCount = fractional.length > 0 ? values.length : listedCount;
        unmarked = fractional.length > 0 ? integral : Optional.empty();
    }

    /** The LP's own values, if they are integral and broken switches alone give candidates. */
    public Optional<double[]> integralButForSwitches() {
        return unmarked;
    }

    static boolean isFractional(double value, double integrality) {
        return Math.abs(value - Math.rint(value)) > integrality;
    }

    private void readRows(LpRows rows) {
        if (duals.length < rows.count()) {
            activities = new double[rows.count() + rows.cuts().size()];
            duals = new double[activities.length];
        }
        rows.solver().readRows(rows.count(), activities, duals);
        for (int i = 0; i < rowUsedAt.length; i++) {
            if (Math.abs(duals[i]) > Tolerances.EPSILON) {
                rowUsedAt[i] = count;
            }
        }
        for (PooledCut cut : rows.cuts()) {
            cut.age = basis.basis().row(cut.lpRow) == BasisStatus.BASIC ? cut.age + 1 : 0;
            cut.usedAt = Math.abs(duals[cut.lpRow]) > Tolerances.EPSILON ? count : cut.usedAt;
        }
    }

    /** The LP optimum, without the objective's constant. */
    public double objective() {
        return objective;
    }

    /** The objective less what the dual tolerance leaves in doubt. */
    public double bound() {
        return bound;
    }

    public double reducedCost(int variable) {
        return reducedCosts[variable];
    }

    /** The activity of a row of the LP as it was solved. */
    public double activity(int row) {
        return activities[row];
    }

    public double dual(int row) {
        return duals[row];
    }

    public SavedBasis basis() {
        return basis;
    }

    /** The integer variables with a fractional value, ascending. Do not change the array. */
    public int[] fractional() {
        return fractional;
    }

    /** The variables whose reduced cost, over their range, exceeded the gap to the cutoff. */
    IntArrayList fixable() {
        return fixable;
    }

    /** The number of solutions read so far. */
    public long count() {
        return count;
    }

    public long variableAge(int variable) {
        return count - variableUsedAt[variable];
    }

    /** For how many solutions a row of the model has had no dual value. */
    public long rowAge(int row) {
        return count - rowUsedAt[row];
    }

    public long cutAge(PooledCut cut) {
        return count - cut.usedAt;
    }
}
