package dev.sorrel.benchmarks.compare;

import com.sun.jna.Pointer;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** HiGHS, through its C interface: its defaults, but for one thread and a relative gap of 0. */
public final class Highs implements Contender {
    private static final int ROW_WISE = 2;
    private static final int FEASIBLE_POINT = 2;

    private final NativeApi api = new NativeApi("libhighs.so.1", "libhighs.1.dylib", "highs");

    @Override
    public SolverAnswer solve(Model model, double seconds) {
        Pointer highs = api.pointer("Highs_create");
        try {
            set(highs, "output_flag", "false");
            set(highs, "threads", "1");
            set(highs, "mip_rel_gap", "0");
            set(highs, "time_limit", Double.toString(seconds));
            if (load(highs, model) < 0) {
                return SolverAnswer.without(AnswerStatus.ERROR, 0, "HiGHS refused the model");
            }
            long start = System.nanoTime();
            api.integer("Highs_run", highs);
            return read(highs, model, SolverAnswer.secondsSince(start));
        } finally {
            api.run("Highs_destroy", highs);
        }
    }

    private void set(Pointer highs, String option, String value) {
        if (api.integer("Highs_setStringOptionValue", highs, option, value) < 0) {
            throw new IllegalStateException("HiGHS refused " + option + " = " + value);
        }
    }

    private int load(Pointer highs, Model model) {
        int n = model.variableCount();
        int m = model.rowCount();
        SparseMatrix rows = model.rows();
        int nonzeros = rows.nonzeroCount();
        return api.integer(
                "Highs_passMip",
                highs,
                n,
                m,
                nonzeros,
                ROW_WISE,
                (int) model.sense().sign(),
                model.offset(),
                reals(n, model::cost),
                reals(n, model::lower),
                reals(n, model::upper),
                reals(m, model::rowLower),
                reals(m, model::rowUpper),
                IntStream.range(0, m).map(rows::start).toArray(),
                IntStream.range(0, nonzeros).map(rows::index).toArray(),
                reals(nonzeros, rows::value),
                IntStream.range(0, n).map(j -> model.isInteger(j) ? 1 : 0).toArray());
    }

    private static double[] reals(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    private SolverAnswer read(Pointer highs, Model model, double seconds) {
        int status = api.integer("Highs_getModelStatus", highs);
        AnswerStatus outcome =
                switch (status) {
                    case 7 -> AnswerStatus.OPTIMAL;
                    case 8 -> AnswerStatus.INFEASIBLE;
                    case 9 -> AnswerStatus.INFEASIBLE_OR_UNBOUNDED;
                    case 10 -> AnswerStatus.UNBOUNDED;
                    case 13 -> AnswerStatus.LIMIT;
                    default -> AnswerStatus.ERROR;
                };
        if (status == 6) {
            // HiGHS calls a model without variables empty, and looks no further.
            double[] none = {};
            return model.check(none).isPresent()
                    ? SolverAnswer.without(AnswerStatus.INFEASIBLE, seconds, "")
                    : new SolverAnswer(AnswerStatus.OPTIMAL, model.offset(), model.offset(), 0, seconds, none, "");
        }
        int[] point = new int[1];
        long[] nodes = new long[1];
        api.integer("Highs_getIntInfoValue", highs, "primal_solution_status", point);
        api.integer("Highs_getInt64InfoValue", highs, "mip_node_count", nodes);
        double[] values = null;
        double objective = Double.NaN;
        if (point[0] == FEASIBLE_POINT) {
            values = new double[model.variableCount()];
            api.integer("Highs_getSolution", highs, values, null, null, null);
            objective = api.real("Highs_getObjectiveValue", highs);
        }
        String note = outcome == AnswerStatus.ERROR ? "model status " + status : "";
        return new SolverAnswer(outcome, objective, Double.NaN, Math.max(0, nodes[0]), seconds, values, note);
    }
}
