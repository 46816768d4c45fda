package dev.sorrel.ojalgo;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;

/** One solve under ojAlgo's limits. They act through cancellation, so they never loosen the solver's own. */
final class OjAlgoSolve implements SearchListener {
    private final Optimisation.Options options;
    private final long startedAt = System.nanoTime();
    private boolean hasSolution;
    private long nodes;

    OjAlgoSolve(Optimisation.Options options) {
        this.options = options;
    }

    /** The start may be null, and is passed over unless it is feasible. */
    Optimisation.Result run(Solver configured, Model model, List<Expression> constraints, Optimisation.Result start) {
        Solver solver = configured.withListener(this);
        if (start != null && start.size() == model.variableCount()) {
            double[] values = start.toRawCopy1D();
            solver = model.check(values).isEmpty() ? solver.withStart(values) : solver;
        }
        Result result = solver.solve(model, this::mustStop);
        State state =
                switch (result.status()) {
                    case OPTIMAL -> State.OPTIMAL;
                    case INFEASIBLE -> State.INFEASIBLE;
                    case UNBOUNDED -> State.UNBOUNDED;
                    default -> result.objective().isPresent() ? State.FEASIBLE : State.FAILED;
                };
        double[] values = result.values().orElseGet(() -> new double[model.variableCount()]);
        Optimisation.Result answer = Optimisation.Result.of(result.objective().orElse(Double.NaN), state, values);
        return state == State.OPTIMAL ? new Multipliers(model, constraints, result::duals).addTo(answer) : answer;
    }

    private boolean mustStop() {
        long millis = (System.nanoTime() - startedAt) / 1_000_000;
        return millis >= options.time_abort
                || nodes >= options.iterations_abort
                || hasSolution && (millis >= options.time_suffice || nodes >= options.iterations_suffice);
    }

    @Override
    public void solutionFound(String source, SearchProgress progress) {
        hasSolution = true;
    }

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        nodes = progress.nodes();
    }
}
