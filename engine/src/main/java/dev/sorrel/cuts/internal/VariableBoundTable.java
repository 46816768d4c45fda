package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.VariableBound;
import dev.sorrel.cuts.VariableBounds;
import dev.sorrel.domain.internal.BinaryProbe;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Bounds x <= a·y + b and x >= a·y + b with y an integer: the model's rows of that form, and what probing shows. If x
 * is at most u₀ where a binary y is 0 and at most u₁ where it is 1, then x <= u₀ + (u₁ - u₀)·y.
 */
final class VariableBoundTable implements VariableBounds, BinaryProbe.Findings {

    private static final int MOST_FOR_A_VARIABLE = 200;

    private final List<VariableBound> implied = new ArrayList<>();

    private final boolean[] isBoundRow;

    private final Relaxation relaxation;
    private final List<VariableBound> all = new ArrayList<>();
    private final int[] counts;

    /** By the code of the bound, the one that is tightest at the present point, and the point's distance from it. */
    private final VariableBound[] best;

    private final double[] slack;

    VariableBoundTable(Relaxation relaxation) {
        this.relaxation = relaxation;
        Model model = relaxation.model();
        best = new VariableBound[2 * model.variableCount()];
        slack = new double[best.length];
        counts = new int[best.length];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        isBoundRow = new boolean[model.rowCount()];
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            if (rows.length(i) == 2) {
                isBoundRow[i] = read(i, rows.start(i), rows.start(i) + 1) | read(i, rows.start(i) + 1, rows.start(i));
            }
        }
    }

    private boolean read(int row, int boundedEntry, int integerEntry) {
        Model model = relaxation.model();
        SparseMatrix rows = model.rows();
        int x = rows.index(boundedEntry);
        int y = rows.index(integerEntry);
        if (!model.isInteger(y) || model.isInteger(x) && (model.isBinary(x) || !model.isBinary(y))) {
            return false;
        }
        double pivot = rows.value(boundedEntry);
        for (int sign = -1; sign <= 1; sign += 2) {
            double side = sign > 0 ? model.rowUpper(row) : model.rowLower(row);
            if (Double.isFinite(side)) {
                all.add(new VariableBound(x, sign * pivot > 0, y, -rows.value(integerEntry) / pivot, side / pivot));
            }
        }
        return true;
    }

    /** Probes the binaries, the fractional ones first, for so much work. The domain must be at the root. */
    int probe(long work) {
        Domain domain = relaxation.domain();
        long end = relaxation.clock().now() + work;
        BinaryProbe probe = new BinaryProbe(domain);
        boolean[] done = new boolean[domain.variableCount()];
        for (int[] variables : List.of(relaxation.point().fractional(), relaxation.integers())) {
            for (int k = 0;
                    k < variables.length
                            && relaxation.clock().now() < end
                            && !relaxation.clock().isOverdue();
                    k++) {
                if (!done[variables[k]] && domain.isBinary(variables[k]) && !domain.isEmpty()) {
                    done[variables[k]] = true;
                    probe.probe(variables[k], this);
                }
            }
        }
        return implied.size();
    }

    @Override
    public void implied(int binary, int code, double atZero, double atOne, boolean indirect) {
        int x = code >> 1;
        boolean moderate = Math.abs(atOne - atZero) > 1e-4 && Math.abs(atZero) + Math.abs(atOne) < 1e8;
        if (moderate && !relaxation.model().isBinary(x) && counts[code]++ < MOST_FOR_A_VARIABLE) {
            double sign = (code & 1) == 0 ? 1 : -1;
            VariableBound bound =
                    new VariableBound(x, sign < 0, binary, sign * (tidy(atOne) - tidy(atZero)), sign * tidy(atZero));
            implied.add(bound);
            all.add(bound);
        }
    }

    /** Takes back the margin that propagation adds for round-off. */
    private static double tidy(double value) {
        return Math.abs(value - Math.rint(value)) <= 1e-11 * Math.max(1, Math.abs(value)) ? Math.rint(value) : value;
    }

    void refresh(double[] point) {
        for (VariableBound bound : all) {
            best[bound.upper() ? 2 * bound.variable() + 1 : 2 * bound.variable()] = null;
        }
        for (VariableBound bound : all) {
            int code = Domain.code(bound.variable(), bound.upper());
            double distance = Math.max(0, bound.slack(point[bound.variable()], point[bound.integer()]));
            // Of equally tight bounds, the one with the smaller jump gives the stronger cuts.
            if (best[code] == null
                    || distance < slack[code] - 1e-7
                    || distance <= slack[code] + 1e-7
                            && Math.abs(bound.slope()) < Math.abs(best[code].slope()) - 1e-7) {
                best[code] = bound;
                slack[code] = distance;
            }
        }
        relaxation.clock().spend(15L * all.size());
    }

    @Override
    public List<VariableBound> implied() {
        return Collections.unmodifiableList(implied);
    }

    @Override
    public boolean isBoundRow(int row) {
        return isBoundRow[row];
    }

    @Override
    public boolean has(int variable, boolean upper) {
        return best[Domain.code(variable, upper)] != null;
    }

    @Override
    public VariableBound tightest(int variable, boolean upper) {
        if (!has(variable, upper)) {
            throw new NoSuchElementException("variable " + variable + " has no variable bound on that side");
        }
        return best[Domain.code(variable, upper)];
    }

    @Override
    public double slack(int variable, boolean upper) {
        return slack[Domain.code(variable, upper)];
    }
}
