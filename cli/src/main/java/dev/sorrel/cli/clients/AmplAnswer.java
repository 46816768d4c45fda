package dev.sorrel.cli.clients;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.io.NlFile;
import dev.sorrel.model.Sense;
import java.util.List;

/**
 * The content of AMPL's {@code .sol} file. Its text form also answers a binary model.
 *
 * @param code AMPL's {@code solve_result_num}, whose hundreds tell solved, infeasible, unbounded, limit and failure
 * @param duals one for each row, or none
 * @param values one for each variable, or none
 * @param suffixes the lines that end the file
 */
record AmplAnswer(String message, int code, double[] duals, double[] values, String suffixes) {
    private static final int UNSUPPORTED = 501;
    /** AMPL keeps the codes from 400 for a limit with a solution, and those from 470 for one without. */
    private static final int WITHOUT_SOLUTION = 70;
    /** Pyomo and JuMP need options in the answer. */
    private static final List<Integer> USUAL_OPTIONS = List.of(1, 1, 0);

    static AmplAnswer refusal(String cause) {
        return new AmplAnswer(cause, UNSUPPORTED, new double[0], new double[0], "");
    }

    static AmplAnswer of(ClientSolve solve) {
        Result result = solve.result();
        double[] duals = new double[solve.duals().isPresent() ? solve.model().rowCount() : 0];
        for (int i = 0; i < duals.length; i++) {
            duals[i] = solve.duals().get().dual(i);
        }
        return new AmplAnswer(
                message(result), code(result), duals, result.values().orElse(new double[0]), boundDuals(solve));
    }

    /** JuMP reads the duals of bounds from the two suffixes in which Ipopt returns them, and from no others. */
    private static String boundDuals(ClientSolve solve) {
        if (solve.duals().isEmpty()) {
            return "";
        }
        int lowerSign = solve.model().sense() == Sense.MINIMIZE ? 1 : -1;
        return suffix("ipopt_zL_out", solve, lowerSign) + suffix("ipopt_zU_out", solve, -lowerSign);
    }

    /** The reduced costs of one sign, as a suffix of real numbers on variables. */
    private static String suffix(String name, ClientSolve solve, int sign) {
        Duals duals = solve.duals().orElseThrow();
        StringBuilder entries = new StringBuilder();
        int count = 0;
        for (int j = 0; j < solve.model().variableCount(); j++) {
            if (sign * duals.reducedCost(j) > 0) {
                entries.append(j)
                        .append(' ')
                        .append(AnswerFile.exact(duals.reducedCost(j)))
                        .append('\n');
                count++;
            }
        }
        return count == 0 ? "" : "suffix 4 " + count + " " + (name.length() + 1) + " 0 0\n" + name + "\n" + entries;
    }

    private static int code(Result result) {
        return code(result.status(), result.values().isPresent());
    }

    /** A failure with a solution counts as a stop. AMPL's 100 would do too, but Pyomo and JuMP read that as optimal. */
    static int code(Status status, boolean hasSolution) {
        int limit = hasSolution ? 400 : 400 + WITHOUT_SOLUTION;
        return switch (status) {
            case OPTIMAL -> 0;
            case GAP_LIMIT -> 1;
            case INFEASIBLE -> 200;
            case UNBOUNDED -> hasSolution ? 300 : 350;
            case INTERRUPTED -> limit + 1;
            case TIME_LIMIT -> limit + 2;
            case NODE_LIMIT -> limit + 4;
            case MEMORY_LIMIT -> limit + 10;
            case ERROR -> hasSolution ? limit : 500;
        };
    }

    private static String message(Result result) {
        StringBuilder text = new StringBuilder(result.status().id().replace('_', ' '));
        if (code(result) >= 400) {
            // JuMP knows a time limit, and trusts its solution, by the words "time limit, feasible solution".
            text.append(result.objective().isPresent() ? ", feasible solution" : ", no solution");
        }
        if (result.message().isPresent()) {
            text.append("; ").append(result.message().get());
        }
        if (result.objective().isPresent()) {
            text.append("; objective ")
                    .append(AnswerFile.exact(result.objective().getAsDouble()));
        }
        if (result.status() != Status.OPTIMAL && result.bound().isPresent()) {
            text.append("; bound ").append(AnswerFile.exact(result.bound().getAsDouble()));
        }
        return text + "; " + result.nodes() + " nodes, " + result.lpIterations() + " LP iterations";
    }

    String text(String solver, NlFile.Header header) {
        StringBuilder text = new StringBuilder(solver + ": " + Errors.printable(message) + "\n\nOptions\n");
        List<Integer> options = header.options().isEmpty() ? USUAL_OPTIONS : header.options();
        // A count that is two too high announces the tolerance.
        text.append(options.size() + (header.tolerance().isPresent() ? 2 : 0)).append('\n');
        for (int option : options) {
            text.append(option).append('\n');
        }
        for (int count : new int[] {header.rowCount(), duals.length, header.variableCount(), values.length}) {
            text.append(count).append('\n');
        }
        if (header.tolerance().isPresent()) {
            text.append(AnswerFile.exact(header.tolerance().getAsDouble())).append('\n');
        }
        for (double[] numbers : List.of(duals, values)) {
            for (double number : numbers) {
                text.append(AnswerFile.exact(number)).append('\n');
            }
        }
        return text.append("objno 0 ")
                .append(code)
                .append('\n')
                .append(suffixes)
                .toString();
    }
}
