package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.eval.Course;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Where the effort went, on average over some runs. */
final class Profile {
    private static final List<String> OF_THE_TREE =
            List.of("lp/nodes", "lp/bases", "branching", "propagation/", "conflicts/", "cuts/tree");

    private final List<Run> runs;

    Profile(List<Run> runs) {
        this.runs = runs;
    }

    /** The share of the time of the parts whose names begin in one of these ways. */
    double share(List<String> beginnings) {
        return mean(beginnings, Course.Spent::share);
    }

    double found(List<String> beginnings) {
        return mean(beginnings, Course.Spent::found);
    }

    private double mean(List<String> beginnings, ToDoubleFunction<Course.Spent> figure) {
        double sum = 0;
        for (Run run : runs) {
            for (Map.Entry<String, Course.Spent> part : run.course().parts().entrySet()) {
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

    double median(ToDoubleFunction<Run> figure) {
        return Costs.median(runs.stream().mapToDouble(figure).toArray());
    }
}
