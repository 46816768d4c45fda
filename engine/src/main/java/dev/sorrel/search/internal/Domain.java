package dev.sorrel.search.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.search.BoundChange;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The local bounds of all variables, with a stack of changes that can be undone, and their propagation. */
public final class Domain {
    final double[] lower;
    final double[] upper;
    private final Model model;
    private final Propagator propagator;
    /** Each change as 2 * variable, plus 1 for an upper bound, beside the bound that it replaced. */
    private final IntArrayList trail = new IntArrayList();

    private final DoubleArrayList replaced = new DoubleArrayList();
    private final IntArrayList unsent = new IntArrayList();
    private final boolean[] isUnsent;
    private final double[] sentLower;
    private final double[] sentUpper;
    /** The stack height at which the bounds became contradictory, or -1. */
    private int emptySince = -1;

    /** Propagates the first {@code rowCount} rows of the model. */
    Domain(Model model, int rowCount) {
        this.model = model;
        lower = new double[model.variableCount()];
        upper = new double[model.variableCount()];
        Arrays.setAll(lower, model::lower);
        Arrays.setAll(upper, model::upper);
        sentLower = lower.clone();
        sentUpper = upper.clone();
        isUnsent = new boolean[lower.length];
        propagator = new Propagator(model, rowCount, this);
    }

    public double lower(int variable) {
        return lower[variable];
    }

    public double upper(int variable) {
        return upper[variable];
    }

    public boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    public double clamp(int variable, double value) {
        return value < lower[variable] ? lower[variable] : value > upper[variable] ? upper[variable] : value;
    }

    /** A point to which {@link #undoTo} can return. */
    public int mark() {
        return trail.size();
    }

    /** Tightens a bound, if this is tighter. A contradiction shows at the next {@link #propagate}. */
    public void tighten(int variable, boolean isUpper, double value) {
        double old = isUpper ? upper[variable] : lower[variable];
        if (emptySince >= 0 || (isUpper ? value >= old : value <= old)) {
            return;
        }
        if (isUpper ? value < lower[variable] : value > upper[variable]) {
            markEmpty();
            return;
        }
        trail.add(2 * variable + (isUpper ? 1 : 0));
        replaced.add(old);
        set(variable, isUpper, value, true);
    }

    public void fix(int variable, double value) {
        tighten(variable, false, value);
        tighten(variable, true, value);
    }

    void markEmpty() {
        if (emptySince < 0) {
            emptySince = trail.size();
            trail.add(-1);
            replaced.add(0);
        }
    }

    boolean isEmpty() {
        return emptySince >= 0;
    }

    /** Draws the rows' conclusions from the changes so far; false if no point is left. */
    public boolean propagate() {
        propagator.run();
        return !isEmpty();
    }

    public void undoTo(int mark) {
        propagator.forgetQueue();
        while (trail.size() > mark) {
            int change = trail.popInt();
            double old = replaced.popDouble();
            if (change < 0) {
                emptySince = -1;
            } else {
                set(change >> 1, (change & 1) == 1, old, false);
            }
        }
    }

    private void set(int variable, boolean isUpper, double value, boolean tightens) {
        double[] bounds = isUpper ? upper : lower;
        propagator.boundMoved(variable, isUpper, bounds[variable], value, tightens);
        bounds[variable] = value;
        if (!isUnsent[variable]) {
            isUnsent[variable] = true;
            unsent.add(variable);
        }
    }

    /**
     * Brings the LP's bounds up to date. A continuous variable's are sent only once they meet: the rows imply them
     * anyway, and they would add degeneracy and round-off.
     */
    void sendTo(LpSolver lp) {
        while (!unsent.isEmpty()) {
            int j = unsent.popInt();
            isUnsent[j] = false;
            double min = binds(j) ? lower[j] : model.lower(j);
            double max = binds(j) ? upper[j] : model.upper(j);
            if (min != sentLower[j] || max != sentUpper[j]) {
                sentLower[j] = min;
                sentUpper[j] = max;
                lp.setBounds(j, min, max);
            }
        }
    }

    private boolean binds(int variable) {
        return model.isInteger(variable) || isFixed(variable);
    }

    /** The bounds changed since the mark, as they stand now. The domain must not be empty. */
    public List<BoundChange> changesSince(int mark) {
        List<BoundChange> changes = new ArrayList<>();
        for (int k = mark; k < trail.size(); k++) {
            int j = trail.getInt(k) >> 1;
            boolean isUpper = (trail.getInt(k) & 1) == 1;
            changes.add(new BoundChange(j, isUpper, isUpper ? upper[j] : lower[j]));
        }
        return changes;
    }

    /** Whether a change since the mark cuts the point off. */
    boolean excludes(double[] point, int mark) {
        for (int k = mark; k < trail.size(); k++) {
            int j = trail.getInt(k) >> 1;
            if (j < 0 || binds(j) && Math.abs(clamp(j, point[j]) - point[j]) > Tolerances.FEASIBILITY) {
                return true;
            }
        }
        return false;
    }

    /** A copy of a model over the same variables, with these bounds. */
    public ModelBuilder tighten(Model target) {
        ModelBuilder builder = target.toBuilder();
        for (int j = 0; j < lower.length; j++) {
            builder.setLower(j, binds(j) ? lower[j] : model.lower(j));
            builder.setUpper(j, binds(j) ? upper[j] : model.upper(j));
        }
        return builder;
    }
}
