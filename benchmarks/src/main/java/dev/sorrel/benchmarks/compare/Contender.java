package dev.sorrel.benchmarks.compare;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import java.time.Duration;

/** A solver in the comparison. Each runs on one thread and to a gap of 0. */
public interface Contender extends AutoCloseable {
    /** Solves a model within a time limit. Handing the model over is not timed. */
    SolverAnswer solve(Model model, double seconds);

    /** Runs the untimed solves, if this solver's code is compiled just in time. */
    default void warmUp(WarmUp warmUp) {}

    @Override
    default void close() {}

    /** Sorrel with the given settings. */
    static Contender sorrel(Solver solver) {
        return new Contender() {
            @Override
            public SolverAnswer solve(Model model, double seconds) {
                Solver limited = solver.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
                return SolverAnswer.of(() -> limited.solve(model));
            }

            @Override
            public void warmUp(WarmUp warmUp) {
                warmUp.run(this);
            }
        };
    }
}
