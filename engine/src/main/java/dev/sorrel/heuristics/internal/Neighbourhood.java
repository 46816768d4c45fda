package dev.sorrel.heuristics.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.relaxation.internal.LpPoint;
import java.util.Arrays;
import java.util.List;

/** Which integers a large neighbourhood search fixes first, and at what values. */
enum Neighbourhood {
    /** Where the solutions of similar models and the LP solution agree. */
    LIKELY(Part.budgeted("hints/values", "Searches around a policy's likely values first"), 0) {
        @Override
        double[] doubts(HeuristicHost host) {
            double[] confidence = host.likelyValues().orElseThrow().confidence();
            double[] centre = centre(host);
            double[] blend = blend(host);
            double[] doubts = new double[blend.length];
            for (int j : host.relaxation().integers()) {
                double doubt = Math.abs(blend[j] - centre[j]) + 0.25 * (1 - confidence[j]);
                doubts[j] = doubt * (0.75 + 0.5 * host.random().nextDouble()) - TOLERATED_DOUBT;
            }
            return doubts;
        }

        @Override
        double[] centre(HeuristicHost host) {
            return Arrays.stream(blend(host)).map(Math::rint).toArray();
        }

        /** The LP solution, drawn towards the likely values as far as they are to be trusted. */
        private double[] blend(HeuristicHost host) {
            HeuristicHost.Likely likely = host.likelyValues().orElseThrow();
            double[] blend = host.relaxation().point().values.clone();
            for (int j : host.relaxation().integers()) {
                double trust = Math.max(0, 2 * likely.confidence()[j] - 1);
                blend[j] += 0.5 * trust * (likely.values()[j] - blend[j]);
            }
            return blend;
        }
    },

    /** Berthold, Mathematical Programming Computation 6, 2014. */
    RENS("rens", 0, "Searches the roundings of the LP solution") {
        @Override
        double[] doubts(HeuristicHost host) {
            return distances(host, centre(host), host.relaxation().point().values);
        }

        @Override
        double[] centre(HeuristicHost host) {
            double[] rounded = host.relaxation().point().values.clone();
            for (int j : host.relaxation().integers()) {
                rounded[j] = Math.rint(rounded[j]);
            }
            return rounded;
        }
    },

    /** Danna, Rothberg and Le Pape, Mathematical Programming 102, 2005. */
    RINS("rins", 1, "Searches where the incumbent and the LP solution differ") {
        @Override
        double[] doubts(HeuristicHost host) {
            return distances(host, centre(host), host.relaxation().point().values);
        }
    },

    /** Rothberg, INFORMS Journal on Computing 19, 2007. */
    CROSSOVER("crossover", 3, "Searches where good solutions differ") {
        @Override
        double[] doubts(HeuristicHost host) {
            List<double[]> solutions = host.solutions();
            double[] doubts = distances(
                    host, centre(host), solutions.get(1 + host.random().nextInt(solutions.size() - 1)));
            double[] fromLp = RINS.doubts(host);
            for (int j = 0; j < doubts.length; j++) {
                doubts[j] = Math.max(doubts[j], 0.5 * fromLp[j]);
            }
            return doubts;
        }
    },

    /** Frees the variables that the fewest short rows separate from a random one. */
    VICINITY("vicinity", 1, "Searches a connected part of the model around the incumbent") {
        @Override
        double[] doubts(HeuristicHost host) {
            return Vicinity.closeness(host.relaxation(), centre(host), host.random());
        }
    };

    /** Only a value that nearly all earlier solutions had, and that the LP does not contradict, is fixed at first. */
    private static final double TOLERATED_DOUBT = 0.008;

    final Part part;
    final int solutionsNeeded;

    Neighbourhood(String name, int solutionsNeeded, String description) {
        this(Part.budgeted("heuristics/" + name, description), solutionsNeeded);
    }

    Neighbourhood(Part part, int solutionsNeeded) {
        this.part = part;
        this.solutionsNeeded = solutionsNeeded;
    }

    /** The values at which variables are fixed. */
    double[] centre(HeuristicHost host) {
        return host.solutions().get(0);
    }

    /** By variable, how much it should stay free. It is negative for those that there is no reason to leave. */
    abstract double[] doubts(HeuristicHost host);

    /** Where the points agree, the variables that the LP would move least gladly are the surest. */
    private static double[] distances(HeuristicHost host, double[] first, double[] second) {
        LpPoint point = host.relaxation().point();
        double[] distances = new double[first.length];
        for (int j : host.relaxation().integers()) {
            double distance = Math.abs(first[j] - second[j]);
            double reluctance = Math.abs(point.reducedCost(j)) + 1e-9;
            distances[j] = distance > Tolerances.INTEGRALITY
                    ? distance
                    : -reluctance * (0.5 + host.random().nextDouble());
        }
        return distances;
    }
}
