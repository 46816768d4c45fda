package dev.sorrel.presolve.internal;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.presolve.internal.problem.Definitions;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import java.util.Objects;
import java.util.Optional;

/** The map between the user's variables and those of a problem that presolve is still changing. */
final class WorkingVariables implements VariableMap {
    private final WorkingProblem problem;
    private final Model original;
    private final Optional<VariableMap> earlier;
    private Optional<SparseSum> scratch = Optional.empty();

    WorkingVariables(WorkingProblem problem, UserPresolvers users) {
        this.problem = problem;
        original = users.original();
        earlier = users.earlier();
    }

    @Override
    public Model original() {
        return original;
    }

    @Override
    public int originalVariable(int variable) {
        Objects.checkIndex(variable, problem.columnCount);
        return earlier.isPresent() ? earlier.get().originalVariable(variable) : variable;
    }

    @Override
    public VariableImage image(int originalVariable) {
        Objects.checkIndex(originalVariable, original.variableCount());
        VariableImage before = earlier.isPresent()
                ? earlier.get().image(originalVariable)
                : VariableImage.of(0, new int[] {originalVariable}, new double[] {1});
        if (before.fate() == VariableImage.Fate.REMOVED) {
            return before;
        }
        scratch = scratch.or(() -> Optional.of(new SparseSum(problem.columnCount)));
        SparseSum terms = scratch.get();
        terms.clear();
        ExactSum constant = new ExactSum().add(before.constant());
        Definitions definitions = problem.postsolve.definitions(problem.columnCount);
        for (int k = 0; k < before.size(); k++) {
            if (!definitions.expand(before.variable(k), before.coefficient(k), terms, constant)) {
                return VariableImage.removed();
            }
        }
        Inequality sum = terms.atMost(0);
        return VariableImage.of(constant.value(), sum.variables(), sum.coefficients());
    }

    @Override
    public double[] toOriginal(double[] point) {
        double[] values = copyOf(point, problem.columnCount);
        problem.postsolve.undo(values);
        return earlier.isPresent() ? earlier.get().toOriginal(values) : values;
    }

    @Override
    public double[] toPresolved(double[] originalPoint) {
        double[] given = copyOf(originalPoint, original.variableCount());
        double[] values = earlier.isPresent() ? earlier.get().toPresolved(given) : given;
        problem.postsolve.apply(values);
        return values;
    }

    private static double[] copyOf(double[] point, int variables) {
        if (point.length != variables) {
            throw new IllegalArgumentException(
                    point.length + " values given for a model of " + variables + " variables");
        }
        return point.clone();
    }
}
