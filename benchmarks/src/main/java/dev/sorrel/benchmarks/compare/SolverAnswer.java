package dev.sorrel.benchmarks.compare;

import dev.sorrel.Result;
import dev.sorrel.model.Sense;
import java.util.function.Supplier;

/**
 * One solver's answer, in the model's own sense.
 *
 * @param objective the best solution's objective, or NaN
 * @param bound the proven limit on the objective, or NaN
 * @param nodes the size of the tree, or -1 if the solver does not tell
 * @param seconds wall time of the solve alone
 * @param values the best solution, or null
 * @param note the cause of an error or a limit, or empty
 */
public record SolverAnswer(
        AnswerStatus outcome,
        double objective,
        double bound,
        long nodes,
        double seconds,
        double[] values,
        String note) {
    private static final double TOLERANCE = 1e-6;

    static SolverAnswer without(AnswerStatus outcome, double seconds, String note) {
        return new SolverAnswer(outcome, Double.NaN, Double.NaN, -1, seconds, null, note);
    }

    /** Sorrel's answer; an exception becomes an error. */
    static SolverAnswer of(Supplier<Result> solve) {
        long start = System.nanoTime();
        try {
            Result result = solve.get();
            double seconds = secondsSince(start);
            AnswerStatus outcome =
                    switch (result.status()) {
                        case OPTIMAL -> AnswerStatus.OPTIMAL;
                        case INFEASIBLE -> AnswerStatus.INFEASIBLE;
                        case UNBOUNDED -> AnswerStatus.UNBOUNDED;
                        case ERROR -> AnswerStatus.ERROR;
                        default -> AnswerStatus.LIMIT;
                    };
            return new SolverAnswer(
                    outcome,
                    result.objective().orElse(Double.NaN),
                    result.bound().orElse(Double.NaN),
                    result.nodes(),
                    seconds,
                    result.values().orElse(null),
                    outcome == AnswerStatus.LIMIT
                            ? result.status().id()
                            : result.message().orElse(""));
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            String where = e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0];
            return without(AnswerStatus.ERROR, secondsSince(start), e + where);
        }
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) * 1e-9;
    }

    /** Whether the two answers cannot both be right. An incumbent counts even if its solver did not finish. */
    boolean contradicts(SolverAnswer other, Sense sense) {
        return refutes(other, sense) || other.refutes(this, sense);
    }

    private boolean refutes(SolverAnswer other, Sense sense) {
        if (outcome == AnswerStatus.UNBOUNDED) {
            return other.outcome == AnswerStatus.OPTIMAL || other.outcome == AnswerStatus.INFEASIBLE;
        }
        if (outcome == AnswerStatus.INFEASIBLE_OR_UNBOUNDED) {
            return other.outcome == AnswerStatus.OPTIMAL;
        }
        return other.excludes(objective, sense);
    }

    /** Whether this answer says that no solution has the given objective. */
    boolean excludes(double value, Sense sense) {
        double slack = TOLERANCE * Math.max(1, Math.abs(value));
        return switch (outcome) {
            case INFEASIBLE -> !Double.isNaN(value);
            case OPTIMAL -> sense.sign() * (objective - value) > slack;
            case LIMIT -> sense.sign() * (bound - value) > slack;
            default -> false;
        };
    }

    @Override
    public String toString() {
        return outcome.id()
                + (Double.isNaN(objective) ? "" : " " + objective)
                + (outcome == AnswerStatus.LIMIT && !Double.isNaN(bound) ? ", bound " + bound : "")
                + (nodes < 0 ? "" : ", " + nodes + " nodes")
                + (note.isEmpty() ? "" : " (" + note + ")");
    }
}
