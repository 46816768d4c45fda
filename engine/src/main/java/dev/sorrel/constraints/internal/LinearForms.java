package dev.sorrel.constraints.internal;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.GeneralConstraint.Kind;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes general constraints as rows. And, or, an absolute value and a product get their convex hulls over the bounds
 * of their operands, the last by McCormick's inequalities. Where a bound is missing or large, an indicator stands in.
 */
final class LinearForms {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int NO_VARIABLE = -1;

    final ModelBuilder builder;
    final List<Consumer<double[]>> lifts = new ArrayList<>();
    private final Model user;
    private final FunctionBounds bounds;
    final String prefix;

    /** A candidate for a maximum: {@code sign} times a variable, or else a constant. Its bounds come with it. */
    private record Candidate(double sign, int variable, double least, double most) {
        double constant() {
            return variable == NO_VARIABLE ? least : 0;
        }

        double valueAt(double[] point) {
            return variable == NO_VARIABLE ? least : sign * point[variable];
        }
    }

    /** Starts from the user's model without its general constraints, and without the dropped sets. */
    LinearForms(Model user, BitSet droppedSets, FunctionBounds bounds) {
        this.user = user;
        this.bounds = bounds;
        prefix = Extension.auxiliaryPrefix(user) + "g";
        builder = user.withoutSpecialConstraints().toBuilder();
        for (int j = 0; j < user.variableCount(); j++) {
            if (user.semiLower(j) > user.lower(j)) {
                builder.setSemi(j, user.semiLower(j), INFINITY);
            } else if (user.semiUpper(j) < user.upper(j)) {
                builder.setSemi(j, -INFINITY, user.semiUpper(j));
            }
            builder.setLower(j, user.lower(j)).setUpper(j, user.upper(j));
        }
        for (Indicator each : user.indicators()) {
            int copy = builder.addIndicator(each.name(), each.binary(), each.value(), each.lower(), each.upper());
            for (int k = 0; k < each.size(); k++) {
                builder.addIndicatorTerm(copy, each.variable(k), each.coefficient(k));
            }
        }
        for (int s = droppedSets.nextClearBit(0); s < user.sosSets().size(); s = droppedSets.nextClearBit(s + 1)) {
            Sos set = user.sosSets().get(s);
            builder.addSos(
                    set.name(),
                    set.type(),
                    IntStream.range(0, set.size()).map(set::variable).toArray());
        }
    }

    /** With {@code epigraph}, the result of a maximum is only kept from falling below it. */
    void add(GeneralConstraint function, boolean epigraph) {
        switch (function.kind()) {
            case AND, OR -> addLogical(function);
            case PRODUCT -> addProduct(function.result(), function.operands()[0], function.operands()[1]);
            default -> addMaximum(function, epigraph);
        }
    }

    private int addRow(double min, double max) {
        return builder.addRow(prefix + "r" + builder.rowCount(), min, max);
    }

    /** An and is at most each operand, and 1 if all are; an or is the same with every variable negated. */
    private void addLogical(GeneralConstraint function) {
        int[] operands = IntStream.of(function.operands()).distinct().toArray();
        double sign = function.kind() == Kind.AND ? 1 : -1;
        int all = addRow(sign > 0 ? 1 - operands.length : 0, INFINITY);
        builder.addTerm(all, function.result(), sign);
        for (int operand : operands) {
            int each = addRow(-INFINITY, 0);
            builder.addTerm(each, function.result(), sign).addTerm(each, operand, -sign);
            builder.addTerm(all, operand, -sign);
        }
    }

    private void addProduct(int result, int binary, int factor) {
        for (double sign : new double[] {1, -1}) {
            addImplied(new Literal(binary, false), sign, result, constant(0), bounds.most(sign, factor));
            addImplied(new Literal(binary, true), sign, result, candidate(sign, factor), bounds.most(-sign, factor));
        }
    }

    private Candidate candidate(double sign, int variable) {
        return new Candidate(sign, variable, -bounds.most(-sign, variable), bounds.most(sign, variable));
    }

    private static Candidate constant(double value) {
        return new Candidate(1, NO_VARIABLE, value, value);
    }

    /** A minimum is the negated maximum of the negated operands, and an absolute value that of x and -x. */
    private void addMaximum(GeneralConstraint function, boolean epigraph) {
        double sign = function.kind() == Kind.MIN ? -1 : 1;
        int result = function.result();
        List<Candidate> candidates = new ArrayList<>();
        IntStream.of(function.operands()).distinct().forEach(operand -> candidates.add(candidate(sign, operand)));
        function.constant().ifPresent(value -> candidates.add(constant(sign * value)));
        if (function.kind() == Kind.ABS) {
            candidates.add(candidate(-1, function.operands()[0]));
        }
        for (Candidate each : candidates) {
            addDifference(addRow(each.constant(), INFINITY), sign, result, each);
        }
        if (epigraph) {
            return;
        }
        double floor = candidates.stream().mapToDouble(Candidate::least).max().orElseThrow();
        Candidate safest = candidates.stream()
                .filter(each -> each.least() == floor)
                .findFirst()
                .orElseThrow();
        List<Candidate> contenders = candidates.stream()
                .filter(each -> each == safest || each.most() > floor)
                .toList();
        if (contenders.size() == 1) {
            addDifference(addRow(-INFINITY, safest.constant()), sign, result, safest);
        } else {
            addChoice(sign, result, contenders);
        }
    }

    /** A literal for each contender says that the result does not exceed it. */
    private void addChoice(double sign, int result, List<Candidate> contenders) {
        int count = contenders.size();
        Literal[] chosen = new Literal[count];
        for (int k = 0; k < count; k++) {
            chosen[k] = count == 2 && k == 1
                    ? chosen[0].negated()
                    : new Literal(builder.addVariable(prefix + "b" + builder.variableCount(), 0, 1, 0, true), true);
        }
        double[] mosts =
                contenders.stream().mapToDouble(Candidate::most).sorted().toArray();
        for (int k = 0; k < count; k++) {
            Candidate own = contenders.get(k);
            double others = mosts[own.most() == mosts[count - 1] ? count - 2 : count - 1];
            addImplied(chosen[k], sign, result, own, others - own.least());
        }
        if (count > 2) {
            int one = addRow(1, 1);
            for (Literal each : chosen) {
                builder.addTerm(one, each.binary(), 1);
            }
        }
        if (isModerate(mosts[0]) && isModerate(mosts[count - 1])) {
            int ceiling = addRow(-INFINITY, count == 2 ? contenders.get(1).most() : 0);
            builder.addTerm(ceiling, result, sign);
            for (int k = 0; k < count; k++) {
                builder.addTerm(
                        ceiling,
                        chosen[k].binary(),
                        (chosen[k].value() ? -1 : 1) * contenders.get(k).most());
            }
        }
        lifts.add(point -> {
            int best = 0;
            for (int k = 1; k < count; k++) {
                best = contenders.get(k).valueAt(point) > contenders.get(best).valueAt(point) ? k : best;
            }
            for (int k = 0; k < count; k++) {
                point[chosen[k].binary()] = k == best == chosen[k].value() ? 1 : 0;
            }
        });
    }

    /** The literal implies {@code sign * result <= limit}, and without it the excess is at most {@code m}. */
    private void addImplied(Literal literal, double sign, int result, Candidate limit, double m) {
        if (isModerate(m)) {
            int row = addRow(-INFINITY, limit.constant() + (literal.value() ? m : 0));
            addDifference(row, sign, result, limit);
            builder.addTerm(row, literal.binary(), literal.value() ? m : -m);
            return;
        }
        int indicator = builder.addIndicator(null, literal.binary(), literal.value(), -INFINITY, limit.constant());
        builder.addIndicatorTerm(indicator, result, sign);
        if (limit.variable() != NO_VARIABLE) {
            builder.addIndicatorTerm(indicator, limit.variable(), -limit.sign());
        }
        // The indicator's own big M, if it gets one, rests on the bounds of the result.
        if (!user.isInteger(result) && !user.isSemi(result)) {
            builder.setLower(result, -bounds.most(-1, result)).setUpper(result, bounds.most(1, result));
        }
    }

    private static boolean isModerate(double m) {
        return Math.abs(m) <= Implications.ROW_SUFFICES;
    }

    private void addDifference(int row, double sign, int result, Candidate other) {
        builder.addTerm(row, result, sign);
        if (other.variable() != NO_VARIABLE) {
            builder.addTerm(row, other.variable(), -other.sign());
        }
    }
}
