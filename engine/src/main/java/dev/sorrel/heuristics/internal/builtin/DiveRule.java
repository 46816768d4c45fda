package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.model.Model;
import dev.sorrel.search.Pseudocosts;

/** How a dive picks the variable to round, and which way (Achterberg, Constraint Integer Programming, section 9.2). */
public enum DiveRule {
    /** The variable nearest to an integer. */
    FRACTIONAL("Dives on the variable nearest to an integer") {
        @Override
        boolean roundsUp(HeuristicContext context, Locks locks, int j, double value) {
            return fraction(value) >= 0.5 || locks.down[j] == 0;
        }

        @Override
        double penalty(HeuristicContext context, Locks locks, int j, double value, boolean up) {
            return distance(value, up);
        }
    },
    /** The rounding that the fewest rows object to. */
    COEFFICIENT("Dives the way that the fewest rows object to") {
        @Override
        boolean roundsUp(HeuristicContext context, Locks locks, int j, double value) {
            return locks.up[j] == locks.down[j] ? fraction(value) >= 0.5 : locks.up[j] < locks.down[j];
        }

        @Override
        double penalty(HeuristicContext context, Locks locks, int j, double value, boolean up) {
            return (up ? locks.up[j] : locks.down[j]) + distance(value, up);
        }
    },
    /** The rounding whose alternative would cost most in comparison. */
    PSEUDOCOST("Dives by pseudocosts") {
        @Override
        boolean roundsUp(HeuristicContext context, Locks locks, int j, double value) {
            double fraction = fraction(value);
            boolean cheaper = context.pseudocosts().gain(j, value, true)
                    < context.pseudocosts().gain(j, value, false);
            return fraction > 0.7 || fraction >= 0.3 && cheaper;
        }

        @Override
        double penalty(HeuristicContext context, Locks locks, int j, double value, boolean up) {
            Pseudocosts costs = context.pseudocosts();
            double ratio = (1 + costs.gain(j, value, !up)) / (1 + costs.gain(j, value, up));
            return -Math.sqrt(distance(value, !up)) * ratio;
        }
    },
    /** The least cost for each row touched; made for covering and partitioning. */
    LENGTH("Dives by cost for each row touched") {
        @Override
        boolean roundsUp(HeuristicContext context, Locks locks, int j, double value) {
            return context.model().cost(j) >= 0 || locks.down[j] == 0;
        }

        @Override
        double penalty(HeuristicContext context, Locks locks, int j, double value, boolean up) {
            Model model = context.model();
            return distance(value, up)
                    * (Math.abs(model.cost(j)) + 1e-6)
                    / (model.columns().length(j) + 1);
        }
    },
    /** Towards the incumbent. */
    GUIDED("Dives towards the incumbent") {
        @Override
        boolean roundsUp(HeuristicContext context, Locks locks, int j, double value) {
            return context.solutionValue(0, j) > value;
        }

        @Override
        double penalty(HeuristicContext context, Locks locks, int j, double value, boolean up) {
            return distance(value, up);
        }
    };

    final String description;

    DiveRule(String description) {
        this.description = description;
    }

    abstract boolean roundsUp(HeuristicContext context, Locks locks, int j, double value);

    /** The variable with the least penalty is rounded. */
    abstract double penalty(HeuristicContext context, Locks locks, int j, double value, boolean up);

    private static double fraction(double value) {
        return value - Math.floor(value);
    }

    private static double distance(double value, boolean up) {
        return up ? 1 - fraction(value) : fraction(value);
    }
}
