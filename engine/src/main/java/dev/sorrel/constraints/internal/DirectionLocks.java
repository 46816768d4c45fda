package dev.sorrel.constraints.internal;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.GeneralConstraint.Kind;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * Counts, for each variable and direction, what moving it that way may break or worsen: the objective, rows and special
 * constraints. Bounds and integrality are not counted. A direction is 1 for up and -1 for down.
 */
final class DirectionLocks {
    private final Model model;
    private final int[] up;
    private final int[] down;
    private final int[] specials;
    private final int[] firstGeneral;

    /** General constraints count only once they have been {@link #addOperands added}. */
    DirectionLocks(Model model) {
        this.model = model;
        up = new int[model.variableCount()];
        down = new int[up.length];
        specials = new int[up.length];
        SparseMatrix columns = model.columns();
        for (int j = 0; j < up.length; j++) {
            if (model.cost(j) != 0) {
                lock(j, model.sense().sign() * model.cost(j));
            }
            for (int k = columns.start(j); k < columns.end(j); k++) {
                lockByRow(j, columns.value(k), model.rowLower(columns.index(k)), model.rowUpper(columns.index(k)));
            }
            if (model.isSemi(j)) {
                pin(j);
            }
        }
        for (Indicator each : model.indicators()) {
            pin(each.binary());
            for (int k = 0; k < each.size(); k++) {
                lockByRow(each.variable(k), each.coefficient(k), each.lower(), each.upper());
                specials[each.variable(k)]++;
            }
        }
        for (Sos set : model.sosSets()) {
            for (int k = 0; k < set.size(); k++) {
                pin(set.variable(k));
            }
        }
        firstGeneral = new int[up.length];
        List<GeneralConstraint> generals = model.generalConstraints();
        for (int g = generals.size() - 1; g >= 0; g--) {
            firstGeneral[generals.get(g).result()] = g;
            for (int operand : generals.get(g).operands()) {
                firstGeneral[operand] = g;
            }
        }
    }

    private void lockByRow(int variable, double coefficient, double lower, double upper) {
        if (upper < Double.POSITIVE_INFINITY) {
            lock(variable, coefficient);
        }
        if (lower > Double.NEGATIVE_INFINITY) {
            lock(variable, -coefficient);
        }
    }

    private void lock(int variable, double direction) {
        (direction > 0 ? up : down)[variable]++;
    }

    private void pin(int variable) {
        up[variable]++;
        down[variable]++;
        specials[variable]++;
    }

    int count(int variable, double direction) {
        return (direction > 0 ? up : down)[variable];
    }

    /** The number of special constraints that mention the variable. */
    int specialCount(int variable) {
        return specials[variable];
    }

    /**
     * Whether the result of a general constraint can always be moved from its convex side to the function's value. All
     * later ones must have been added.
     */
    boolean allowEpigraph(int general, FunctionBounds bounds) {
        GeneralConstraint function = model.generalConstraints().get(general);
        int result = function.result();
        if (function.isLogical() || function.kind() == Kind.PRODUCT) {
            return false;
        }
        double sign = function.kind() == Kind.MIN ? -1 : 1;
        double constant = function.constant().orElse(0);
        boolean staysIntegral = !model.isInteger(result)
                || constant == Math.rint(constant)
                        && Arrays.stream(function.operands()).allMatch(model::isInteger);
        double ownBound = sign > 0 ? model.lower(result) : -model.upper(result);
        return count(result, -sign) == 0
                && firstGeneral[result] == general
                && Arrays.stream(function.operands()).noneMatch(operand -> operand == result)
                && staysIntegral
                && ownBound <= bounds.floorOf(function);
    }

    /** Lowering an operand of a relaxed maximum can only lower its result. Nothing else may move under a function. */
    void addOperands(GeneralConstraint function, boolean relaxed) {
        pin(function.result());
        for (int operand : function.operands()) {
            if (relaxed && function.kind() != Kind.ABS) {
                lock(operand, function.kind() == Kind.MAX ? 1 : -1);
                specials[operand]++;
            } else {
                pin(operand);
            }
        }
    }
}
