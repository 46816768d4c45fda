package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.Solver;
import dev.sorrel.benchmarks.compare.Ruling.Kind;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The cross-check must catch each kind of wrong answer. Sorrel stands in for the native witnesses. */
class RefereeTest {
    private static final SolverAnswer RIGHT = optimal(9, 1, 1);
    private static final SolverAnswer INFEASIBLE = SolverAnswer.without(AnswerStatus.INFEASIBLE, 0, "");
    private static final SolverAnswer UNBOUNDED = SolverAnswer.without(AnswerStatus.UNBOUNDED, 0, "");

    private final Referee referee = new Referee(List.of(Contender.sorrel(Solver.create())));

    /** Maximise 5x + 4y over the integers with 3x + 2y at most the capacity and y at most 1. */
    private static Model knapsack(double capacity) {
        ModelBuilder model = Model.builder().maximize();
        Variable x = model.integer("x").cost(5);
        Variable y = model.binary("y").cost(4);
        model.row("weight").plus(3, x).plus(2, y).atMost(capacity);
        return model.build();
    }

    private static SolverAnswer optimal(double objective, double... values) {
        return new SolverAnswer(AnswerStatus.OPTIMAL, objective, objective, 1, 0, values, "");
    }

    private Kind judge(SolverAnswer ours, SolverAnswer scip) {
        return referee.judge(knapsack(5), ours, scip).kind();
    }

    @Test
    void blamesWhoeverIsWrong() {
        assertEquals(Kind.AGREED, judge(RIGHT, RIGHT));
        for (SolverAnswer wrong : List.of(optimal(5, 1, 0), INFEASIBLE, UNBOUNDED)) {
            assertEquals(Kind.WRONG_ANSWER, judge(wrong, RIGHT), wrong::toString);
            assertEquals(Kind.SCIP_WRONG, judge(RIGHT, wrong), wrong::toString);
        }
    }

    @Test
    void checksSolutionsEvenWhenTheAnswersAgree() {
        assertEquals(Kind.BAD_SOLUTION, judge(optimal(9, 1.8, 0), RIGHT));
        assertEquals(Kind.BAD_SOLUTION, judge(optimal(9, 1, 0), RIGHT));
    }

    @Test
    void anInfeasiblePointRefutesNothing() {
        assertEquals(Kind.TOLERANCE, judge(RIGHT, optimal(10, 2, 0)));
    }

    @Test
    void checksTheBoundOfAnUnfinishedSolve() {
        assertEquals(
                Kind.UNFINISHED, judge(new SolverAnswer(AnswerStatus.LIMIT, Double.NaN, 9.5, 1, 0, null, ""), RIGHT));
        assertEquals(
                Kind.WRONG_ANSWER, judge(new SolverAnswer(AnswerStatus.LIMIT, Double.NaN, 8, 1, 0, null, ""), RIGHT));
    }

    @Test
    void anExceptionIsOurFault() {
        SolverAnswer thrown = SolverAnswer.of(() -> {
            throw new IllegalStateException("broken");
        });
        assertEquals(Kind.ERROR, judge(thrown, RIGHT));
    }

    @Test
    void settlesWhatScipLeavesOpen() {
        Model open = knapsack(Double.POSITIVE_INFINITY);
        SolverAnswer either = SolverAnswer.without(AnswerStatus.INFEASIBLE_OR_UNBOUNDED, 0, "");
        assertEquals(Kind.AGREED, referee.judge(open, UNBOUNDED, either).kind());
        assertEquals(Kind.WRONG_ANSWER, referee.judge(open, INFEASIBLE, either).kind());
        assertEquals(Kind.WRONG_ANSWER, referee.judge(open, RIGHT, either).kind());
    }
}
