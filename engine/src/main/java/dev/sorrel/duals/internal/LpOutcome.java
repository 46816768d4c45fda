package dev.sorrel.duals.internal;

import dev.sorrel.lp.LpStatus;
import java.util.Optional;

/**
 * How a warm solve ended.
 *
 * @param status optimal, infeasible, unbounded, stopped or failed
 * @param optimum present exactly if the status is optimal
 * @param iterations the simplex iterations that this call took
 */
public record LpOutcome(LpStatus status, Optional<LpOptimum> optimum, long iterations) {
    LpOutcome after(long earlierIterations) {
        return new LpOutcome(status, optimum, iterations + earlierIterations);
    }
}
