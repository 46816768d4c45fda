package dev.sorrel.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The weighted sum of the objectives of the highest priority, which a model holds as its costs and its constant. */
final class ObjectiveBlend {
    final double[] costs;
    final double constant;
    private final List<Objective> objectives;
    private final int priority;

    ObjectiveBlend(List<Objective> objectives, int variableCount) {
        this.objectives = objectives;
        priority = objectives.stream().mapToInt(Objective::priority).max().orElse(0);
        costs = new double[variableCount];
        double sum = 0;
        for (Objective each : objectives) {
            if (each.priority() == priority) {
                for (int k = 0; k < each.size(); k++) {
                    costs[each.variable(k)] += each.weight() * each.coefficient(k);
                }
                sum += each.weight() * each.constant();
            }
        }
        constant = sum;
    }

    /**
     * The objectives; if the costs were changed since, one objective of those costs stands for the highest priority.
     */
    List<Objective> agreeingWith(double[] actual, double offset) {
        if (offset == constant && IntStream.range(0, costs.length).allMatch(j -> costs[j] == actual[j])) {
            return objectives;
        }
        List<Objective> rest = new ArrayList<>(objectives);
        List<Objective> first =
                rest.stream().filter(each -> each.priority() == priority).toList();
        rest.removeAll(first);
        int[] variables =
                IntStream.range(0, actual.length).filter(j -> actual[j] != 0).toArray();
        double[] coefficients =
                Arrays.stream(variables).mapToDouble(j -> actual[j]).toArray();
        Objective merged =
                first.get(0).withWeight(1).withForm(new Objective.Form(variables, coefficients, offset, null));
        for (Objective each : first) {
            merged = merged.withAbsoluteTolerance(Math.max(merged.absoluteTolerance(), each.absoluteTolerance()))
                    .withRelativeTolerance(Math.max(merged.relativeTolerance(), each.relativeTolerance()));
        }
        rest.add(0, merged);
        return List.copyOf(rest);
    }
}
