package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.eval.Trajectory;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Where the effort went, on average over some runs. */
final class EffortProfile {
    private static final List<String> OF_THE_TREE =
            List.of("lp/nodes", "lp/bases", "branching", "propagation/", "conflicts/", "cuts/tree");

    private final List<RaceRun> runs;

    EffortProfile(List<RaceRun> runs) {
        this.runs = runs;
    }

    /** The share of the time of the parts whose names begin in one of these ways. */
    double share(List<String> beginnings) {
        return mean(beginnings, Trajectory.Spent::share);
    }

    double found(List<String> beginnings) {
        return mean(beginnings, Trajectory.Spent::found);
    }

    private double mean(List<String> beginnings, ToDoubleFunction<Trajectory.Spent> figure) {
        double sum = 0;
        for (RaceRun run : runs) {
            for (Map.Entry<String, Trajectory.Spent> part :
                    run.trajectory().parts().entrySet()) {
                sum += beginnings.stream().anyMatch(part.getKey()::startsWith)
                        ? figure.applyAsDouble(part.getValue())
                        : 0;
            }
        }
        return sum / Math.max(1, runs.size());
    }

    /** The share that shrinks with the tree. */
    double treeShare() {
        return share(OF_THE_TREE);
    }

    double median(ToDoubleFunction<RaceRun> figure) {
        return RunCosts.median(runs.stream().mapToDouble(figure).toArray());
    }
}
