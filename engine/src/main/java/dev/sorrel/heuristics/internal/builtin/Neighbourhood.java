package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.internal.Tolerances;
import java.util.Arrays;

/** Which integers a large neighbourhood search fixes first, and at what values. */
public enum Neighbourhood {
    /** Where the solutions of similar models and the LP solution agree. */
    LIKELY("hints/values", 0, "Searches around a policy's likely values first") {
        @Override
        double[] uncertainties(HeuristicContext context) {
            double[] centre = centre(context);
            double[] blend = blend(context);
            double[] uncertainties = new double[blend.length];
            for (int j : context.integers()) {
                double uncertainty = Math.abs(blend[j] - centre[j]) + 0.25 * (1 - context.confidence(j));
                uncertainties[j] = uncertainty * (0.75 + 0.5 * context.random().nextDouble()) - TOLERATED_UNCERTAINTY;
            }
            return uncertainties;
        }

        @Override
        double[] centre(HeuristicContext context) {
            return Arrays.stream(blend(context)).map(Math::rint).toArray();
        }

        /** The LP solution, drawn towards the likely values as far as they are to be trusted. */
        private double[] blend(HeuristicContext context) {
            double[] blend = context.lpValues();
            for (int j : context.integers()) {
                double trust = Math.max(0, 2 * context.confidence(j) - 1);
                blend[j] += 0.5 * trust * (context.likelyValue(j) - blend[j]);
            }
            return blend;
        }
    },

    /** Berthold, Mathematical Programming Computation 6, 2014. */
    RENS("rens", 0, "Searches the roundings of the LP solution") {
        @Override
        double[] uncertainties(HeuristicContext context) {
            return distances(context, centre(context), context.lpValues());
        }

        @Override
        double[] centre(HeuristicContext context) {
            double[] rounded = context.lpValues();
            for (int j : context.integers()) {
                rounded[j] = Math.rint(rounded[j]);
            }
            return rounded;
        }
    },

    /** Danna, Rothberg and Le Pape, Mathematical Programming 102, 2005. */
    RINS("rins", 1, "Searches where the incumbent and the LP solution differ") {
        @Override
        double[] uncertainties(HeuristicContext context) {
            return distances(context, centre(context), context.lpValues());
        }
    },

    /** Rothberg, INFORMS Journal on Computing 19, 2007. */
    CROSSOVER("crossover", 3, "Searches where good solutions differ") {
        @Override
        double[] uncertainties(HeuristicContext context) {
            double[] uncertainties = distances(
                    context,
                    centre(context),
                    context.solution(1 + context.random().nextInt(context.solutionCount() - 1)));
            double[] fromLp = RINS.uncertainties(context);
            for (int j = 0; j < uncertainties.length; j++) {
                uncertainties[j] = Math.max(uncertainties[j], 0.5 * fromLp[j]);
            }
            return uncertainties;
        }
    },

    /** Frees the variables that the fewest short rows separate from a random one. */
    VICINITY("vicinity", 1, "Searches a connected part of the model around the incumbent") {
        @Override
        double[] uncertainties(HeuristicContext context) {
            return Vicinity.closeness(context, centre(context));
        }
    };

    /** Only a value that nearly all earlier solutions had, and that the LP does not contradict, is fixed at first. */
    private static final double TOLERATED_UNCERTAINTY = 0.008;

    final String id;
    final String description;
    final int solutionsNeeded;

    Neighbourhood(String id, int solutionsNeeded, String description) {
        this.id = id;
        this.description = description;
        this.solutionsNeeded = solutionsNeeded;
    }

    /** The values at which variables are fixed. */
    double[] centre(HeuristicContext context) {
        return context.solution(0);
    }

    /** By variable, how much it should stay free. It is negative for those that there is no reason to leave. */
    abstract double[] uncertainties(HeuristicContext context);

    /** Where the points agree, the variables with the largest reduced costs are the surest. */
    private static double[] distances(HeuristicContext context, double[] first, double[] second) {
        double[] distances = new double[first.length];
        for (int j : context.integers()) {
            double distance = Math.abs(first[j] - second[j]);
            double reducedCost = Math.abs(context.reducedCost(j)) + 1e-9;
            distances[j] = distance > Tolerances.INTEGRALITY
                    ? distance
                    : -reducedCost * (0.5 + context.random().nextDouble());
        }
        return distances;
    }
}
