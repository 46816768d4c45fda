package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gomory mixed-integer cuts at every node. They rest on global bounds, so they hold in the whole tree. */
public final class TreeGomory implements Separator {
    private static final SolverSetting ROWS = SolverSetting.graded("tree-gomory/rows", "The rows tried in a round");

    @Override
    public String name() {
        return "tree-gomory";
    }

    @Override
    public List<SolverSetting> declaredSettings() {
        return List.of(ROWS);
    }

    @Override
    public Timing timing() {
        return Timing.EVERY_NODE;
    }

    @Override
    public void separate(SeparatorContext lp) {
        int[] fractional = lp.fractional();
        int most = Math.min(fractional.length, lp.settings().pick(ROWS, List.of(2, 10, 50)));
        double[] multipliers = new double[lp.rowCount()];
        for (int k = 0; k < most && !lp.mustReturn(); k++) {
            if (lp.tableauMultipliers(fractional[k], multipliers)) {
                round(lp, tableauRow(lp, multipliers));
            }
        }
    }

    /** The coefficients of the variables and then of the rows' activities. Their sum is zero at every point. */
    private static double[] tableauRow(SeparatorContext lp, double[] multipliers) {
        double[] row = new double[lp.variableCount() + lp.rowCount()];
        for (int i = 0; i < multipliers.length; i++) {
            row[lp.variableCount() + i] = -multipliers[i];
            for (int term = 0; multipliers[i] != 0 && term < lp.rowLength(i); term++) {
                row[lp.rowVariable(i, term)] += multipliers[i] * lp.rowCoefficient(i, term);
            }
            lp.spend(multipliers[i] != 0 ? lp.rowLength(i) : 1);
        }
        return row;
    }

    /** Measures each variable from its nearer bound, and applies mixed-integer rounding. */
    private static void round(SeparatorContext lp, double[] row) {
        int[] terms = IntStream.range(0, row.length)
                .filter(j -> Math.abs(row[j]) > 1e-12)
                .toArray();
        double side = Arrays.stream(terms)
                .mapToDouble(j -> -row[j] * nearerBound(lp, j))
                .sum();
        double fraction = side - Math.floor(side);
        if (!(fraction > 0.05 && fraction < 0.95 && Math.abs(side) < 1e6)) {
            return;
        }
        CutBuilder cut = lp.newCut().addToSide(Math.floor(side) + 1e-9);
        for (int j : terms) {
            double sign = nearerBound(lp, j) == lp.lower(j) ? 1 : -1;
            double a = sign * row[j];
            double floor = lp.isIntegral(j) ? Math.floor(a) : 0;
            double rest = lp.isIntegral(j) ? Math.max(0, a - floor - fraction) : Math.min(0, a);
            double coefficient = sign * (floor + rest / (1 - fraction));
            cut.add(j, coefficient).addProductToSide(coefficient, nearerBound(lp, j));
        }
        cut.offer();
    }

    private static double nearerBound(SeparatorContext lp, int j) {
        return lp.value(j) - lp.lower(j) <= lp.upper(j) - lp.value(j) ? lp.lower(j) : lp.upper(j);
    }

    public static void main(String[] arguments) {
        System.out.println(
                Solver.create().without("cuts").withPlugin(new TreeGomory()).solve(SampleModels.auction()));
    }
}
