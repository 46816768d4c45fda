package dev.sorrel.model;

import dev.sorrel.model.GeneralConstraint.Kind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.OptionalDouble;

/** Adds a general constraint over expressions. An operand that is no plain variable gets one, and an equation. */
final class Functions {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private Functions() {}

    /** Returns the result, which comes before the variables of the operands. */
    static Variable add(ModelBuilder builder, String variableName, Kind kind, Expression... arguments) {
        String name = variableName != null ? variableName : "x" + builder.variableCount();
        boolean logical = kind == Kind.AND || kind == Kind.OR;
        boolean extremum = kind == Kind.MIN || kind == Kind.MAX;
        if (extremum && arguments.length == 0) {
            throw new IllegalArgumentException(kind.id() + " " + name + " needs an operand");
        }
        Terms[] terms = new Terms[arguments.length];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = arguments[k].terms();
            terms[k].checkedIndices(builder, kind.id() + " " + name);
        }
        Variable result = logical ? builder.binary(name) : builder.continuous(name);
        builder.setLower(result.index(), logical || kind == Kind.ABS ? 0 : -INFINITY);
        IntArrayList operands = new IntArrayList();
        OptionalDouble constant = OptionalDouble.empty();
        for (int k = 0; k < terms.length; k++) {
            if (extremum && terms[k].size() == 0) {
                double value = terms[k].constant();
                double other = constant.orElse(value);
                constant = OptionalDouble.of(kind == Kind.MIN ? Math.min(value, other) : Math.max(value, other));
            } else {
                boolean binary = logical || kind == Kind.PRODUCT && k == 0;
                operands.add(operand(builder, name + "_arg" + k, terms[k], binary));
            }
        }
        builder.addGeneralConstraint(name + "_" + kind.id(), kind, result.index(), operands.toIntArray(), constant);
        return result;
    }

    private static int operand(ModelBuilder builder, String name, Terms terms, boolean binary) {
        if (terms.size() == 1 && terms.coefficient(0) == 1 && terms.constant() == 0) {
            return terms.variable(0).index();
        }
        int operand = builder.addVariable(name, binary ? 0 : -INFINITY, binary ? 1 : INFINITY, 0, binary);
        builder.row(name + "_def").plus(builder.getVariable(operand)).equalTo(terms);
        return operand;
    }
}
