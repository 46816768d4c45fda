package dev.sorrel.solve.internal.formulation;

import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.plugin.VariableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The map between the variables of the user's model and those of a reformulation. Any thread may use it. */
final class PresolvedVariables implements VariableMap {
    private final Reformulation problem;
    private Optional<Function<Inequality, Optional<Inequality>>> translator = Optional.empty();

    PresolvedVariables(Reformulation problem) {
        this.problem = problem;
    }

    @Override
    public Model original() {
        return problem.original;
    }

    @Override
    public int originalVariable(int variable) {
        return problem.originalVariable(Objects.checkIndex(variable, problem.model.variableCount()));
    }

    @Override
    public synchronized VariableImage image(int originalVariable) {
        Objects.checkIndex(originalVariable, problem.original.variableCount());
        translator = translator.or(() -> Optional.of(problem.translator()));
        return translator
                .get()
                .apply(new Inequality(new int[] {originalVariable}, new double[] {1}, 0))
                .map(image -> VariableImage.of(-image.upper(), image.variables(), image.coefficients()))
                .orElse(VariableImage.removed());
    }

    @Override
    public double[] toOriginal(double[] point) {
        return problem.postsolve(point);
    }

    @Override
    public double[] toPresolved(double[] originalPoint) {
        if (originalPoint.length != problem.original.variableCount()) {
            throw new IllegalArgumentException(originalPoint.length + " values given for a model of "
                    + problem.original.variableCount() + " variables");
        }
        return problem.project(originalPoint);
    }
}
