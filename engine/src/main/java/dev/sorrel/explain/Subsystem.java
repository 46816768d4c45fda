package dev.sorrel.explain;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Some of a model's constraints as a model of their own, with no objective. A special constraint brings along that
 * its binaries are 0 or 1, and a semi variable its range, whether or not their bounds are chosen too.
 */
final class Subsystem {
    private final Constraints constraints;
    private final Model whole;
    private final BitSet sides;
    private final ModelBuilder builder;

    /** The whole model's index of each variable here, ascending. */
    final int[] variables;

    /** The whole model's index of each row here. */
    final int[] rows;

    final Model model;

    Subsystem(Constraints constraints, BitSet sides) {
        this.constraints = constraints;
        this.sides = sides;
        whole = constraints.model;
        builder = Model.builder().name(whole.name());
        int[] present = Constraints.of(sides);
        BitSet mentioned = new BitSet();
        for (int c : present) {
            constraints.variables(c).forEach(mentioned::set);
        }
        if (mentioned.isEmpty() && whole.variableCount() > 0) {
            // Other solvers read an empty row only as 0 times some variable.
            mentioned.set(0);
        }
        variables = mentioned.stream().toArray();
        rows = Arrays.stream(present).filter(constraints::isRow).toArray();
        for (int j : variables) {
            builder.addVariable(whole.variableName(j), lower(j), upper(j), 0, whole.isInteger(j));
        }
        for (int c : present) {
            if (constraints.isRow(c)) {
                addRow(c);
            } else if (c >= constraints.firstSemi) {
                addSemi(constraints.semi(c));
            } else if (c >= constraints.firstGeneral) {
                addGeneral(constraints.general(c));
            } else if (c >= constraints.firstSos) {
                addSos(constraints.sos(c));
            } else if (c >= constraints.firstIndicator) {
                addIndicator(constraints.indicator(c));
            }
        }
        model = builder.build();
    }

    private double lower(int variable) {
        return constraints.lower(constraints.firstBound + variable, sides);
    }

    private double upper(int variable) {
        return constraints.upper(constraints.firstBound + variable, sides);
    }

    private int own(int variable) {
        return Arrays.binarySearch(variables, variable);
    }

    private void addRow(int i) {
        int row = builder.addRow(whole.rowName(i), constraints.lower(i, sides), constraints.upper(i, sides));
        SparseMatrix matrix = whole.rows();
        for (int k = matrix.start(i); k < matrix.end(i); k++) {
            builder.addTerm(row, own(matrix.index(k)), matrix.value(k));
        }
    }

    private void addIndicator(Indicator source) {
        narrow(source.binary(), 0, 1);
        int copy = builder.addIndicator(
                source.name(), own(source.binary()), source.value(), source.lower(), source.upper());
        for (int k = 0; k < source.size(); k++) {
            builder.addIndicatorTerm(copy, own(source.variable(k)), source.coefficient(k));
        }
    }

    private void addSos(Sos set) {
        builder.addSos(
                set.name(),
                set.type(),
                IntStream.range(0, set.size()).map(k -> own(set.variable(k))).toArray(),
                IntStream.range(0, set.size()).mapToDouble(set::weight).toArray());
    }

    private void addGeneral(GeneralConstraint source) {
        int[] operands = source.operands();
        if (source.isLogical()) {
            narrow(source.result(), 0, 1);
            Arrays.stream(operands).forEach(j -> narrow(j, 0, 1));
        } else if (source.kind() == GeneralConstraint.Kind.PRODUCT) {
            narrow(operands[0], 0, 1);
        }
        Arrays.setAll(operands, k -> own(operands[k]));
        builder.addGeneralConstraint(source.name(), source.kind(), own(source.result()), operands, source.constant());
    }

    private void addSemi(int j) {
        builder.setSemi(own(j), whole.semiLower(j), whole.semiUpper(j));
        narrow(j, Math.min(0, whole.semiLower(j)), Math.max(0, whole.semiUpper(j)));
    }

    private void narrow(int j, double min, double max) {
        builder.setLower(own(j), Math.max(min, lower(j))).setUpper(own(j), Math.min(max, upper(j)));
    }

    /** A point of this model as one of the whole model, with the other variables nearest to 0. */
    double[] expand(double[] values) {
        double[] point = new double[whole.variableCount()];
        Arrays.setAll(point, constraints::valueNearestZero);
        for (int k = 0; k < variables.length; k++) {
            point[variables[k]] = values[k];
        }
        return point;
    }
}
