package dev.sorrel.solve.internal.worker;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.solve.internal.formulation.LazyRows;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.tree.internal.environment.LazyRowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Takes a worker's lazy rows to the variables of one stage. Presolve has kept a linear form of each of theirs. */
final class StageLazyRows implements LazyRowSource {
    private final Reformulation problem;
    private final LazyRows lazy;
    private final WorkClock clock;
    private Optional<Function<Inequality, Optional<Inequality>>> translator = Optional.empty();
    private int seen;

    StageLazyRows(Reformulation problem, LazyRows lazy, WorkClock clock) {
        this.problem = problem;
        this.lazy = lazy;
        this.clock = clock;
    }

    @Override
    public boolean mayExist() {
        return lazy.mayExist();
    }

    @Override
    public List<Inequality> takeNew() {
        if (seen == lazy.count()) {
            return List.of();
        }
        translator = translator.or(() -> Optional.of(problem.translator()));
        List<Inequality> rows = new ArrayList<>();
        while (seen < lazy.count()) {
            Inequality row = lazy.conditioned(seen++, problem.lenient);
            rows.add(translator.get().apply(row).orElseThrow());
            clock.spend(20L * row.size() * problem.presolves());
        }
        return rows;
    }
}
