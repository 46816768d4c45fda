package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.TreeReturn;
import dev.sorrel.nn.internal.learn.experience.Replay;
import java.util.List;

/**
 * Generalised advantage estimation (Schulman et al. 2016) on trees, over a {@link GapBaseline}. A child counts with λ
 * of its own estimate and 1 − λ of its baseline, which lowers the variance from distant decisions.
 */
final class Advantages {
    private final TreeReturn objective;
    private final double decay;
    private final GapBaseline baseline = new GapBaseline();

    /** Fits the baseline to these trees. Where a limit cut one short, it counts with the nodes that were made. */
    Advantages(List<List<Decision>> trees, TreeReturn objective, double decay) {
        this.objective = objective;
        this.decay = decay;
        for (List<Decision> tree : trees) {
            baseline.add(tree, returns(tree, objective));
        }
    }

    static double[] returns(List<Decision> tree, TreeReturn objective) {
        List<Decision> closed = tree.stream().map(Decision::truncated).toList();
        return objective.returns(closed, Replay.rootGapOrOne(tree), open -> 0);
    }

    /** The advantage of each decision of a tree. */
    double[] of(List<Decision> tree) {
        double unit = Replay.rootGapOrOne(tree);
        double[] expected = baseline.predict(tree);
        double[] advantages = new double[tree.size()];
        for (int i = advantages.length - 1; i >= 0; i--) {
            advantages[i] = objective.backup(tree.get(i).truncated(), unit, c -> expected[c] + decay * advantages[c])
                    - expected[i];
        }
        return advantages;
    }
}
