package dev.sorrel.lp.internal.ojalgo;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.CurrentLp;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;

/** Confirms ojAlgo's claims of infeasibility and unboundedness by LPs that have an optimum, which can be checked. */
final class OjAlgoProofs {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A status, with the duals that prove it if it is infeasible. */
    record Verdict(LpStatus status, double[] duals) {
        static Verdict of(LpStatus status) {
            return new Verdict(status, new double[0]);
        }
    }

    private OjAlgoProofs() {}

    /** Infeasible, unbounded, or failed if neither can be shown. */
    static Verdict classify(CurrentLp lp) {
        CheckedOptimum violation = optimum(leastViolation(lp));
        if (violation == null) {
            return Verdict.of(LpStatus.FAILED);
        }
        if (violation.bound() > Tolerances.FEASIBILITY) {
            return new Verdict(LpStatus.INFEASIBLE, violation.duals());
        }
        CheckedOptimum ray = optimum(steepestRay(lp));
        return Verdict.of(ray != null && ray.objective() < -1e-5 ? LpStatus.UNBOUNDED : LpStatus.FAILED);
    }

    private static Model leastViolation(CurrentLp lp) {
        ModelBuilder elastic = lp.toBuilder().offset(0);
        for (int j = 0; j < lp.cost.length; j++) {
            elastic.setCost(j, 0);
        }
        for (int i = 0; i < lp.model.rowCount(); i++) {
            if (Double.isFinite(lp.model.rowLower(i))) {
                elastic.addTerm(i, elastic.addVariable(null, 0, INFINITY, 1, false), 1);
            }
            if (Double.isFinite(lp.model.rowUpper(i))) {
                elastic.addTerm(i, elastic.addVariable(null, 0, INFINITY, 1, false), -1);
            }
        }
        return elastic.build();
    }

    private static Model steepestRay(CurrentLp lp) {
        ModelBuilder cone = lp.toBuilder().offset(0);
        for (int j = 0; j < lp.cost.length; j++) {
            cone.setLower(j, Double.isFinite(lp.lower[j]) ? 0 : -1).setUpper(j, Double.isFinite(lp.upper[j]) ? 0 : 1);
        }
        for (int i = 0; i < lp.model.rowCount(); i++) {
            cone.setRowLower(i, Double.isFinite(lp.model.rowLower(i)) ? 0 : -INFINITY);
            cone.setRowUpper(i, Double.isFinite(lp.model.rowUpper(i)) ? 0 : INFINITY);
        }
        return cone.build();
    }

    private static CheckedOptimum optimum(Model model) {
        CurrentLp lp = new CurrentLp(model);
        for (OjAlgoRun.Setup setup : OjAlgoRun.Setup.values()) {
            if (!Thread.currentThread().isInterrupted()) {
                OjAlgoRun run = new OjAlgoRun(lp, setup);
                CheckedOptimum optimum = run.solve().isFeasible() ? run.checkedOptimum() : null;
                if (optimum != null) {
                    return optimum;
                }
            }
        }
        return null;
    }
}
