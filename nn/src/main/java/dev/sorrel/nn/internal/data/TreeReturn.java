package dev.sorrel.nn.internal.data;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** How the return of a decision follows from those of its children. */
public interface TreeReturn {
    /**
     * The tree Bellman operator.
     *
     * @param unit the episode's scale of gains in the dual bound
     * @param valueOf the return of a later decision of the episode
     */
    double backup(Decision decision, double unit, IntToDoubleFunction valueOf);

    /** The return of each decision of an episode; {@code estimate} stands in at a decision with an open child. */
    default double[] returns(List<Decision> decisions, double unit, IntToDoubleFunction estimate) {
        double[] returns = new double[decisions.size()];
        for (int i = returns.length - 1; i >= 0; i--) {
            Decision decision = decisions.get(i);
            returns[i] = decision.isComplete() ? backup(decision, unit, c -> returns[c]) : estimate.applyAsDouble(i);
        }
        return returns;
    }
}
