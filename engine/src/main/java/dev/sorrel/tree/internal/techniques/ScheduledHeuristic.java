package dev.sorrel.tree.internal.techniques;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.Heuristic.Timing;
import dev.sorrel.internal.Budget;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.plugin.internal.Registration;

/** A heuristic of one search, with its budgets and how it has fared. */
final class ScheduledHeuristic {
    private static final double NODE_SHARE = 0.05;

    final Registration<Heuristic> registration;
    final Heuristic heuristic;
    final Effort effort;

    /** For the timing {@code NODE}. */
    final Budget budget;

    private final double[] shares = new double[Timing.values().length];
    private int calls;
    private double reward = 1;

    /** {@code searchWork} is what earlier trees have taken. */
    ScheduledHeuristic(Registration<Heuristic> registration, TechniqueRegistry registry, long searchWork) {
        this.registration = registration;
        heuristic = registration.plugin().forSearch();
        effort = registration.effort(registry);
        for (Timing timing : Timing.values()) {
            double share = registration.plugin().share(timing);
            if (!(share >= 0 && share < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        registration.name() + " asks for a share of " + share + " at " + timing);
            }
            shares[timing.ordinal()] = share;
        }
        budget = new Budget(effort, NODE_SHARE / 4, NODE_SHARE, 4 * NODE_SHARE, 0);
        budget.startAt(searchWork);
    }

    double share(Timing timing) {
        return shares[timing.ordinal()];
    }

    void countCall() {
        calls++;
    }

    void countSuccess() {
        reward += 2;
    }

    /** An optimistic guess of the chance that the next call improves the incumbent. */
    double promise() {
        return reward / (1 + calls);
    }
}
