package dev.sorrel.benchmarks.compare;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;

/** SCIP, through its C interface. */
public final class Scip implements Contender {
    /** How SCIP is set up. */
    public enum Setting {
        /** As SCIP ships. */
        DEFAULT,
        /** As in the literature on learning to branch: cuts at the root only, and no restarts. */
        PAPER,
        /** Little but branch and bound, which is the fastest way through very small models. Not for timing. */
        LEAN
    }

    private static final double INFINITY = 1e20;
    private static final int OKAY = 1;
    private static final int FAST = 2;
    private static final int OFF = 3;
    private static final int BINARY = 0;
    private static final int INTEGER = 1;
    private static final int CONTINUOUS = 3;
    private static final int WALL_CLOCK = 2;

    private final NativeApi api = new NativeApi("libscip.so.10.0", "libscip.10.0.dylib", "libscip", "scip");
    private final Setting setting;
    private final long nodeLimit;
    private Pointer scip;

    /** SCIP with no node limit. */
    public Scip(Setting setting) {
        this(setting, -1);
    }

    Scip(Setting setting, long nodeLimit) {
        this.setting = setting;
        this.nodeLimit = nodeLimit;
    }

    @Override
    public SolverAnswer solve(Model model, double seconds) {
        if (scip == null) {
            create();
        }
        long start = System.nanoTime();
        try {
            call("SCIPsetRealParam", scip, "limits/time", Math.min(seconds, INFINITY));
            Pointer[] variables = load(model);
            start = System.nanoTime();
            call("SCIPsolve", scip);
            SolverAnswer answer = read(variables, SolverAnswer.secondsSince(start));
            call("SCIPfreeProb", scip);
            if (setting != Setting.LEAN) {
                // Nothing that a plug-in remembers may reach the next timed solve.
                close();
            }
            return answer;
        } catch (IllegalStateException e) {
            // SCIP is in no defined state after a failure, so it is not even freed.
            scip = null;
            return SolverAnswer.without(AnswerStatus.ERROR, SolverAnswer.secondsSince(start), e.getMessage());
        }
    }

    private void create() {
        PointerByReference handle = new PointerByReference();
        call("SCIPcreate", handle);
        scip = handle.getValue();
        call("SCIPincludeDefaultPlugins", scip);
        api.run("SCIPsetMessagehdlrQuiet", scip, 1);
        call("SCIPsetBoolParam", scip, "misc/catchctrlc", 0);
        call("SCIPsetIntParam", scip, "timing/clocktype", WALL_CLOCK);
        call("SCIPsetLongintParam", scip, "limits/totalnodes", nodeLimit);
        if (setting == Setting.LEAN) {
            call("SCIPsetPresolving", scip, FAST, 1);
            call("SCIPsetHeuristics", scip, OFF, 1);
            call("SCIPsetSeparating", scip, OFF, 1);
            call("SCIPsetIntParam", scip, "misc/usesymmetry", 0);
            call("SCIPsetBoolParam", scip, "conflict/enable", 0);
            call("SCIPsetIntParam", scip, "branching/pscost/priority", 999_999);
            call("SCIPsetIntParam", scip, "display/verblevel", 0);
        }
        if (setting != Setting.DEFAULT) {
            call("SCIPsetIntParam", scip, "separating/maxrounds", 0);
            call("SCIPsetIntParam", scip, "presolving/maxrestarts", 0);
        }
    }

    private Pointer[] load(Model model) {
        call("SCIPcreateProbBasic", scip, "model");
        call("SCIPsetObjsense", scip, (int) model.sense().sign());
        call("SCIPaddOrigObjoffset", scip, model.offset());
        PointerByReference made = new PointerByReference();
        Pointer[] variables = new Pointer[model.variableCount()];
        for (int j = 0; j < variables.length; j++) {
            int type = model.isBinary(j) ? BINARY : model.isInteger(j) ? INTEGER : CONTINUOUS;
            double lower = side(model.lower(j));
            call("SCIPcreateVarBasic", scip, made, "x" + j, lower, side(model.upper(j)), model.cost(j), type);
            variables[j] = made.getValue();
            call("SCIPaddVar", scip, variables[j]);
            call("SCIPreleaseVar", scip, made);
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            int length = rows.length(i);
            Pointer[] terms = new Pointer[length + 1];
            double[] values = new double[length + 1];
            for (int k = 0; k < length; k++) {
                terms[k] = variables[rows.index(rows.start(i) + k)];
                values[k] = rows.value(rows.start(i) + k);
            }
            double lower = side(model.rowLower(i));
            double upper = side(model.rowUpper(i));
            call("SCIPcreateConsBasicLinear", scip, made, "c" + i, length, terms, values, lower, upper);
            // As SCIP's file readers do.
            call("SCIPsetConsDynamic", scip, made.getValue(), 1);
            call("SCIPaddCons", scip, made.getValue());
            call("SCIPreleaseCons", scip, made);
        }
        return variables;
    }

    private SolverAnswer read(Pointer[] variables, double seconds) {
        AnswerStatus outcome =
                switch (api.integer("SCIPgetStatus", scip)) {
                    case 1 -> AnswerStatus.OPTIMAL;
                    case 2 -> AnswerStatus.INFEASIBLE;
                    case 3 -> AnswerStatus.UNBOUNDED;
                    case 4 -> AnswerStatus.INFEASIBLE_OR_UNBOUNDED;
                    default -> AnswerStatus.LIMIT;
                };
        Pointer best = api.pointer("SCIPgetBestSol", scip);
        double[] values = best == null
                ? null
                : Arrays.stream(variables)
                        .mapToDouble(variable -> api.real("SCIPgetSolVal", scip, best, variable))
                        .toArray();
        double objective = finite(api.real("SCIPgetPrimalbound", scip));
        double bound = finite(api.real("SCIPgetDualbound", scip));
        return new SolverAnswer(outcome, objective, bound, api.count("SCIPgetNTotalNodes", scip), seconds, values, "");
    }

    private static double side(double value) {
        return Math.max(-INFINITY, Math.min(INFINITY, value));
    }

    private static double finite(double value) {
        return Math.abs(value) < INFINITY ? value : Double.NaN;
    }

    private void call(String function, Object... arguments) {
        int code = api.integer(function, arguments);
        if (code != OKAY) {
            throw new IllegalStateException(function + " failed with code " + code);
        }
    }

    @Override
    public void close() {
        if (scip != null) {
            call("SCIPfree", new PointerByReference(scip));
            scip = null;
        }
    }
}
