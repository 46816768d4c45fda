package dev.sorrel.benchmarks.compare;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;

/**
 * Untimed solves of generated instances. One solve of milliseconds compiles too little, and the first solver timed
 * would pay for the rest.
 *
 * @param count the most instances, with seeds upwards from {@code firstSeed}
 * @param seconds the most time, for all of them together
 */
public record WarmUp(Family family, Size size, long firstSeed, int count, double seconds) {
    /** Solves until instances or time run out; false if the solver failed. */
    boolean run(Contender contender) {
        double left = seconds;
        for (int k = 0; k < count && left > 0; k++) {
            SolverAnswer answer = contender.solve(family.generate(size, firstSeed + k), left);
            if (answer.outcome() == AnswerStatus.ERROR) {
                return false;
            }
            left = answer.outcome() == AnswerStatus.LIMIT ? 0 : left - answer.seconds();
        }
        return true;
    }
}
