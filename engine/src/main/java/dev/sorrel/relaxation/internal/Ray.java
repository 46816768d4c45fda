package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.SparseSum;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;
import java.util.Optional;

/** A direction in which an unbounded LP improves for ever. */
public final class Ray {
    private Ray() {}

    /** The steepest within the unit box, for the relaxation's rows and present bounds; empty if none is found. */
    public static Optional<double[]> of(Relaxation relaxation) {
        Model model = relaxation.model();
        LpRows rows = relaxation.rows();
        ModelBuilder cone = Model.builder();
        for (int j = 0; j < model.variableCount(); j++) {
            double down = Double.isFinite(rows.sentLower(j)) ? 0 : -1;
            cone.addVariable(null, down, Double.isFinite(rows.sentUpper(j)) ? 0 : 1, model.cost(j), false);
        }
        SparseSum terms = new SparseSum(model.variableCount());
        for (int i = 0; i < rows.count(); i++) {
            cone.addRow(null, receding(rows.lower(i)), receding(rows.upper(i)));
            terms.clear();
            rows.addTo(terms, i, 1);
            for (int k = 0; k < terms.size(); k++) {
                cone.addTerm(i, terms.index(k), terms.get(terms.index(k)));
            }
        }
        LpSolver lp = relaxation.runner().load(cone.build());
        LpStatus status = relaxation.runner().solve(lp, Double.POSITIVE_INFINITY, Integer.MAX_VALUE, Long.MAX_VALUE);
        if (status != LpStatus.OPTIMAL || !(lp.objective() < 0)) {
            return Optional.empty();
        }
        double[] direction = new double[model.variableCount()];
        Arrays.setAll(direction, lp::value);
        return Optional.of(direction);
    }

    private static double receding(double side) {
        return Double.isFinite(side) ? 0 : side;
    }
}
