package dev.sorrel.cuts;

/** An immutable inequality: the sum of coefficient times variable is at most {@link #upper()}. */
public final class Cut {
    private final int[] variables;
    private final double[] coefficients;
    private final double upper;
    private final double norm;

    /** Copies the arrays, which run in parallel and name each variable once. */
    public Cut(int[] variables, double[] coefficients, double upper) {
        if (variables.length != coefficients.length) {
            throw new IllegalArgumentException("a cut needs one coefficient for each variable");
        }
        this.variables = variables.clone();
        this.coefficients = coefficients.clone();
        this.upper = upper;
        double squares = 0;
        for (double coefficient : coefficients) {
            squares += coefficient * coefficient;
        }
        norm = Math.sqrt(squares);
        if (!Double.isFinite(norm) || !Double.isFinite(upper)) {
            throw new IllegalArgumentException("a cut's numbers must be finite");
        }
    }

    /** The number of terms. */
    public int size() {
        return variables.length;
    }

    /** The variable of a term. */
    public int variable(int term) {
        return variables[term];
    }

    /** The coefficient of a term. */
    public double coefficient(int term) {
        return coefficients[term];
    }

    /** The right-hand side. */
    public double upper() {
        return upper;
    }

    /** The Euclidean norm of the coefficients. */
    public double norm() {
        return norm;
    }

    /** The left-hand side at a point. */
    public double activity(double[] point) {
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += coefficients[k] * point[variables[k]];
        }
        return sum;
    }
}
