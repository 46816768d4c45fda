package dev.sorrel.io.internal.layout;

import dev.sorrel.io.internal.draft.ModelParts;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Sos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A model as both formats hold it, in the forms that other solvers read alike. The rows of the indicators stand among
 * the others, and lazy rows come last. A semi variable has a positive range and may be 0, and a set's weights differ.
 */
public final class FileLayout {
    public final Model model;
    public final List<Objective> objectives;
    /** The indicator that each row from {@link #firstIndicator} on belongs to. */
    private final List<Indicator> conditions = new ArrayList<>();

    private int firstIndicator;

    public FileLayout(Model original) {
        model = original.hasSpecialConstraints() || original.lazyCount() > 0
                ? arranged(withProductsAsIndicators(original))
                : original;
        objectives = original.objectives();
    }

    /** No format has a product. Its two cases are added, and {@link #arranged} leaves it out. */
    private static Model withProductsAsIndicators(Model original) {
        List<GeneralConstraint> products = original.generalConstraints().stream()
                .filter(each -> each.kind() == GeneralConstraint.Kind.PRODUCT)
                .toList();
        if (products.isEmpty()) {
            return original;
        }
        ModelBuilder builder = original.toBuilder();
        for (GeneralConstraint each : products) {
            int off = builder.addIndicator(each.name() + "_off", each.operands()[0], false, 0, 0);
            int on = builder.addIndicator(each.name() + "_on", each.operands()[0], true, 0, 0);
            builder.addIndicatorTerm(off, each.result(), 1).addIndicatorTerm(on, each.result(), 1);
            builder.addIndicatorTerm(on, each.operands()[1], -1);
        }
        return builder.build();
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
        original.generalConstraints().forEach(general -> addGeneral(general, builder));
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

    /** An and or an or of nothing is a constant, which no format takes as a function. */
    private static void addGeneral(GeneralConstraint each, ModelBuilder builder) {
        if (each.isLogical() && each.operands().length == 0) {
            OptionalDouble value = OptionalDouble.of(each.evaluate(new double[0]));
            builder.addGeneralConstraint(each.name(), GeneralConstraint.Kind.MAX, each.result(), new int[0], value);
        } else if (each.kind() != GeneralConstraint.Kind.PRODUCT) {
            builder.addGeneralConstraint(each.name(), each.kind(), each.result(), each.operands(), each.constant());
        }
    }

    /** The names of a general constraint's operands, and then its constant. */
    public static List<String> operands(GeneralConstraint general, String[] variableNames) {
        List<String> words = new ArrayList<>();
        Arrays.stream(general.operands()).forEach(j -> words.add(variableNames[j]));
        general.constant().ifPresent(value -> words.add(Numbers.format(value)));
        return words;
    }

    /** The coefficients of one of several objectives, by variable. */
    public double[] costsOf(Objective objective) {
        double[] costs = new double[model.variableCount()];
        for (int k = 0; k < objective.size(); k++) {
            costs[objective.variable(k)] = objective.coefficient(k);
        }
        return costs;
    }

    /** The names of several objectives, which no constraint has. */
    public String[] objectiveNames(String[] constraintNames, UnaryOperator<String> legalize) {
        int taken = constraintNames.length;
        String[] all = Names.distinct(
                taken + objectives.size(),
                k -> k < taken ? constraintNames[k] : objectives.get(k - taken).name(),
                legalize);
        return Arrays.copyOfRange(all, taken, all.length);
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

    /** The names of the rows, the sets and the general constraints, which share a name space in other solvers. */
    public String[] constraintNames(UnaryOperator<String> legalize) {
        int rows = model.rowCount();
        List<Sos> sets = model.sosSets();
        List<GeneralConstraint> generals = model.generalConstraints();
        int first = rows + sets.size();
        return Names.distinct(
                first + generals.size(),
                k -> k < rows
                        ? model.rowName(k)
                        : k < first
                                ? sets.get(k - rows).name()
                                : generals.get(k - first).name(),
                legalize);
    }
}
