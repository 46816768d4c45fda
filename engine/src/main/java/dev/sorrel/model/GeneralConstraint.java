package dev.sorrel.model;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A variable that equals a function of others. It is not one of the model's rows: each solve chooses its linear form
 * from the bounds and from the direction in which the model pushes the result.
 */
public final class GeneralConstraint {
    /** The functions. */
    public enum Kind {
        /** The absolute value of one operand. */
        ABS,
        /** The least of the operands and the constant. */
        MIN,
        /** The greatest of the operands and the constant. */
        MAX,
        /** 1 if all operands are 1, and otherwise 0. The result and the operands are binary. */
        AND,
        /** 1 if any operand is 1, and otherwise 0. The result and the operands are binary. */
        OR,
        /** The first operand, which is binary, times the second. */
        PRODUCT;

        /** The name in lower case, as the command line prints it. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final String name;
    private final Kind kind;
    private final int result;
    private final int[] operands;
    private final OptionalDouble constant;

    GeneralConstraint(String name, Kind kind, int result, int[] operands, OptionalDouble constant) {
        this.name = name;
        this.kind = Objects.requireNonNull(kind, "kind");
        this.result = result;
        this.operands = operands.clone();
        this.constant = constant;
        boolean extremum = kind == Kind.MIN || kind == Kind.MAX;
        if (constant.isPresent() && !extremum) {
            throw new IllegalArgumentException(this + " takes no constant");
        }
        if (!Double.isFinite(constant.orElse(0))) {
            throw ModelNumbers.notFinite("the constant of " + this, constant.getAsDouble());
        }
        int needed = kind == Kind.ABS ? 1 : kind == Kind.PRODUCT ? 2 : 0;
        if (needed > 0 && operands.length != needed) {
            throw new IllegalArgumentException(this + " has " + operands.length + " operands; it needs " + needed);
        }
        if (extremum && operands.length == 0 && constant.isEmpty()) {
            throw new IllegalArgumentException(this + " needs an operand or a constant");
        }
    }

    /** The name, or {@code gen} and the constraint's index if it has none. */
    public String name() {
        return name;
    }

    /** The function. */
    public Kind kind() {
        return kind;
    }

    /** The variable that equals the function. */
    public int result() {
        return result;
    }

    /** The variables that the function takes, in their order. */
    public int[] operands() {
        return operands.clone();
    }

    /** The number that a minimum or a maximum takes besides its operands. */
    public OptionalDouble constant() {
        return constant;
    }

    /** The function's value at a point, with the binary operands rounded. */
    public double evaluate(double[] values) {
        return switch (kind) {
            case ABS -> Math.abs(values[operands[0]]);
            case MIN -> -greatest(-1, values, -constant.orElse(Double.POSITIVE_INFINITY)) + 0.0;
            case MAX -> greatest(1, values, constant.orElse(Double.NEGATIVE_INFINITY)) + 0.0;
            case AND -> Math.rint(-greatest(-1, values, -1)) + 0.0;
            case OR -> Math.rint(greatest(1, values, 0)) + 0.0;
            case PRODUCT -> Math.rint(values[operands[0]]) * values[operands[1]] + 0.0;
        };
    }

    private double greatest(double sign, double[] values, double start) {
        double greatest = start;
        for (int operand : operands) {
            greatest = Math.max(greatest, sign * values[operand]);
        }
        return greatest;
    }

    /** Whether the result must be binary. */
    public boolean isLogical() {
        return kind == Kind.AND || kind == Kind.OR;
    }

    void checkBinaries(Model model) {
        for (int k = 0; k < operands.length; k++) {
            if (isLogical() || kind == Kind.PRODUCT && k == 0) {
                checkBinary(model, operands[k]);
            }
        }
        if (isLogical()) {
            checkBinary(model, result);
        }
    }

    private void checkBinary(Model model, int variable) {
        if (!model.isBinary(variable)) {
            throw new IllegalArgumentException(
                    this + " needs variable " + model.variableName(variable) + " to be binary");
        }
    }

    @Override
    public String toString() {
        return kind.id() + " constraint " + name;
    }
}
