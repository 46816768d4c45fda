package dev.sorrel.model;

/** An expression written out: distinct variables with nonzero coefficients, in order of appearance, and a constant. */
final class Terms extends Expression {
    static final Terms ZERO = new Terms(new Variable[0], new double[0], 0);

    private final Variable[] variables;
    private final double[] coefficients;
    private final double constant;

    Terms(Variable[] variables, double[] coefficients, double constant) {
        this.variables = variables;
        this.coefficients = coefficients;
        this.constant = constant;
    }

    int size() {
        return variables.length;
    }

    Variable variable(int term) {
        return variables[term];
    }

    double coefficient(int term) {
        return coefficients[term];
    }

    double constant() {
        return constant;
    }

    @Override
    Terms terms() {
        return this;
    }

    /**
     * The index of each term's variable in a builder.
     *
     * @param where the row or objective that the terms are for
     * @throws IllegalArgumentException if a number is not finite, or a variable is not the builder's
     */
    int[] checkedIndices(ModelBuilder builder, String where) {
        int[] indices = new int[size()];
        for (int k = 0; k < indices.length; k++) {
            indices[k] = builder.indexOf(variables[k]);
            if (!Double.isFinite(coefficients[k])) {
                throw ModelNumbers.notFinite("the coefficient of " + variables[k] + " in " + where, coefficients[k]);
            }
        }
        if (!Double.isFinite(constant)) {
            throw ModelNumbers.notFinite("the constant in " + where, constant);
        }
        return indices;
    }
}
