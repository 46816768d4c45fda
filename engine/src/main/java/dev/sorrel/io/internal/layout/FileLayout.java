package dev.sorrel.io.internal.layout;

import dev.sorrel.io.internal.draft.ModelParts;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A model as both formats hold it, in the forms that other solvers read alike. The rows of the indicators stand among
 * the others, and lazy rows come last. A semi variable has a positive range and may be 0, and a set's weights differ.
 */
public final class FileLayout {
    public final Model model;
    /** The indicator that each row from {@link #firstIndicator} on belongs to. */
    private final List<Indicator> conditions = new ArrayList<>();

    private int firstIndicator;

    public FileLayout(Model original) {
        model = original.hasSpecialConstraints() || original.lazyCount() > 0 ? arranged(original) : original;
    }

    private Model arranged(Model original) {
        ModelBuilder builder = ModelParts.variablesOf(original);
        copyRows(original, false, builder);
        IntStream.range(0, original.variableCount())
                .filter(original::isSemi)
                .forEach(j -> addSemi(original, j, builder));
        firstIndicator = builder.rowCount();
        original.indicators().forEach(indicator -> addIndicator(indicator, builder));
        copyRows(original, true, builder);
        original.sosSets().stream().filter(set -> set.size() > 0).forEach(set -> addSet(set, builder));
        return builder.build();
    }

    private static void copyRows(Model original, boolean lazy, ModelBuilder builder) {
        IntStream.range(0, original.rowCount())
                .filter(i -> original.isLazy(i) == lazy)
                .forEach(i -> ModelParts.copyRow(original, i, builder));
    }

    private static void addSemi(Model original, int j, ModelBuilder builder) {
        double min = original.semiLower(j);
        double max = original.semiUpper(j);
        if (original.lower(j) > 0 || original.upper(j) < 0) {
            builder.setLower(j, min).setUpper(j, max);
        } else if (min > max) {
            builder.setLower(j, 0).setUpper(j, 0);
        } else if (min > 0) {
            builder.setSemi(j, min, max);
        } else {
            // Other solvers misread a negative range, so the variable's negative is the semi one.
            String name = original.variableName(j) + "_neg";
            int mirror = builder.addVariable(name, 0, 0, 0, false);
            int row = builder.addRow(name, 0, 0);
            builder.setSemi(mirror, -max, -min).addTerm(row, j, 1).addTerm(row, mirror, 1);
        }
    }

    /** No format has an indicator over a range, or over a row without sides. */
    private void addIndicator(Indicator indicator, ModelBuilder builder) {
        boolean hasLower = indicator.lower() > Double.NEGATIVE_INFINITY;
        boolean hasUpper = indicator.upper() < Double.POSITIVE_INFINITY;
        if (hasLower && hasUpper && indicator.lower() != indicator.upper()) {
            addRow(indicator, Names.LOWER_HALF, indicator.lower(), Double.POSITIVE_INFINITY, builder);
            addRow(indicator, Names.UPPER_HALF, Double.NEGATIVE_INFINITY, indicator.upper(), builder);
        } else if (hasLower || hasUpper) {
            addRow(indicator, "", indicator.lower(), indicator.upper(), builder);
        }
    }

    private void addRow(Indicator indicator, String suffix, double lower, double upper, ModelBuilder builder) {
        int row = builder.addRow(indicator.name() + suffix, lower, upper);
        for (int k = 0; k < indicator.size(); k++) {
            builder.addTerm(row, indicator.variable(k), indicator.coefficient(k));
        }
        conditions.add(indicator);
    }

    private static void addSet(Sos set, ModelBuilder builder) {
        double[] weights =
                IntStream.range(0, set.size()).mapToDouble(set::weight).toArray();
        if (ModelParts.hasTies(weights)) {
            Arrays.setAll(weights, k -> k + 1);
        }
        int[] members = IntStream.range(0, set.size()).map(set::variable).toArray();
        builder.addSos(set.name(), set.type(), members, weights);
    }

    public boolean isConditional(int row) {
        return row >= firstIndicator && row < firstIndicator + conditions.size();
    }

    /** The indicator of a conditional row, for its binary and value. */
    public Indicator condition(int row) {
        return conditions.get(row - firstIndicator);
    }

    public boolean isFirstLazy(int row) {
        return model.isLazy(row) && (row == 0 || !model.isLazy(row - 1));
    }

    /** The names of the rows and then of the sets, which share a name space in other solvers. */
    public String[] constraintNames(UnaryOperator<String> legalize) {
        int rows = model.rowCount();
        List<Sos> sets = model.sosSets();
        return Names.distinct(
                rows + sets.size(),
                k -> k < rows ? model.rowName(k) : sets.get(k - rows).name(),
                legalize);
    }
}
