package dev.sorrel.lp.internal.ojalgo;

import dev.sorrel.lp.internal.CurrentLp;
import dev.sorrel.lp.internal.ScaleFactors;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;

/** One ojAlgo solver, built for an LP and kept for as long as that LP's bounds only tighten. */
final class OjAlgoRun {
    /** The ways to set ojAlgo up, in the order in which they are tried. */
    enum Setup {
        DEFAULT,
        SCALED,
        SCALED_SPARSE,
        SCALED_DENSE,
        /** For a feasible set so thin that ojAlgo misses it. The answer is still checked against the true sides. */
        WIDENED
    }

    private static final double WIDENING = 1e-8;

    static {
        // Otherwise ojAlgo prints a notice about the hardware to standard output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private final CurrentLp lp;
    private final LinearSolver solver;
    private final double[] builtLower;
    private final double[] builtUpper;
    /** A variable's value is ojAlgo's times its scale; a row is divided by its scale, which follows the variables'. */
    private final double[] scale;
    /** The model's row behind each of ojAlgo's, as ~row where a lower side was negated. */
    private final IntArrayList sources = new IntArrayList();

    private Optimisation.Result result;

    OjAlgoRun(CurrentLp lp, Setup setup) {
        this.lp = lp;
        Model model = lp.model;
        int n = model.variableCount();
        builtLower = lp.lower.clone();
        builtUpper = lp.upper.clone();
        scale = setup == Setup.DEFAULT || setup == Setup.WIDENED ? ones(n + model.rowCount()) : ScaleFactors.of(model);
        // ojAlgo needs a variable and a row, so a spare one of each is added.
        double[] cost = new double[n + 1];
        Arrays.setAll(cost, j -> j < n ? lp.cost[j] * scale[j] : 0);
        LinearSolver.Builder builder = LinearSolver.newBuilder(cost);
        addRows(builder, false, setup == Setup.WIDENED ? WIDENING : 0);
        builder.inequality(1).set(n, 1);
        sources.add(Integer.MAX_VALUE);
        addRows(builder, true, 0);
        for (int j = 0; j < n; j++) {
            builder.range(j, lp.lower[j] / scale[j], lp.upper[j] / scale[j]);
        }
        Optimisation.Options options = new Optimisation.Options();
        options.linear().dual();
        options.iterations_abort = 10_000 + 50 * (n + model.rowCount());
        if (setup == Setup.SCALED_SPARSE || setup == Setup.SCALED_DENSE) {
            options.sparse = setup == Setup.SCALED_SPARSE || (long) n * model.rowCount() > 25_000_000;
        }
        solver = builder.build(options);
    }

    private static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    private void addRows(LinearSolver.Builder builder, boolean equations, double widening) {
        Model model = lp.model;
        int first = sources.size();
        DoubleArrayList sides = new DoubleArrayList();
        for (int i = 0; i < model.rowCount(); i++) {
            if (equations == (model.rowLower(i) == model.rowUpper(i))) {
                if (Double.isFinite(model.rowUpper(i))) {
                    sources.add(i);
                    sides.add(model.rowUpper(i) * factor(i) + widening);
                }
                if (Double.isFinite(model.rowLower(i)) && !equations) {
                    sources.add(~i);
                    sides.add(model.rowLower(i) * factor(~i) + widening);
                }
            }
        }
        if (sides.isEmpty()) {
            return;
        }
        Mutate2D block =
                equations ? builder.equalities(sides.toDoubleArray()) : builder.inequalities(sides.toDoubleArray());
        SparseMatrix rows = model.rows();
        for (int r = 0; r < sides.size(); r++) {
            int source = sources.getInt(first + r);
            for (int k = rows.start(rowOf(source)); k < rows.end(rowOf(source)); k++) {
                block.set(r, rows.index(k), rows.value(k) * scale[rows.index(k)] * factor(source));
            }
        }
    }

    private static int rowOf(int source) {
        return source < 0 ? ~source : source;
    }

    private double factor(int source) {
        return (source < 0 ? -1 : 1) / scale[builtLower.length + rowOf(source)];
    }

    /** Passes on tightened bounds; false if one has widened, after which ojAlgo's re-solve gives wrong optima. */
    boolean followBounds() {
        for (int j = 0; j < builtLower.length; j++) {
            if (lp.lower[j] < builtLower[j] || lp.upper[j] > builtUpper[j]) {
                return false;
            }
            if (lp.lower[j] > builtLower[j] || lp.upper[j] < builtUpper[j]) {
                builtLower[j] = lp.lower[j];
                builtUpper[j] = lp.upper[j];
                solver.updateRange(j, lp.lower[j] / scale[j], lp.upper[j] / scale[j]);
            }
        }
        return true;
    }

    /** What ojAlgo claims, unchecked. */
    Optimisation.State solve() {
        result = solver.solve();
        return result.getState();
    }

    /** The last solution, or null if it does not stand up to checking. */
    CheckedOptimum checkedOptimum() {
        double[] values = new double[builtLower.length];
        Arrays.setAll(values, j -> result.doubleValue(j) * scale[j]);
        double[] duals = new double[lp.model.rowCount()];
        for (int r = 0; r < sources.size(); r++) {
            int source = sources.getInt(r);
            if (source != Integer.MAX_VALUE) {
                duals[rowOf(source)] -= solver.getDualMultiplier(r) * factor(source);
            }
        }
        return CheckedOptimum.of(lp, values, duals);
    }
}
