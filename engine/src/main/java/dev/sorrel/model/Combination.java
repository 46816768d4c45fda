package dev.sorrel.model;

import java.util.Objects;

/**
 * A weighted sum of two expressions, which shares them instead of copying their terms. It is written out whenever it
 * has doubled in size, so a chain of operations stays linear in time and a part that is used twice cannot make it grow
 * exponentially.
 */
final class Combination extends Expression {
    private static final int ALWAYS_SHARED = 64;

    final double leftFactor;
    final Expression left;
    final double rightFactor;
    final Expression right;
    /** The steps that writing it out takes. */
    private final long steps;
    /** The most terms in any part that is written out. */
    private final int longestPart;

    private Combination(double leftFactor, Expression left, double rightFactor, Expression right) {
        this.leftFactor = leftFactor;
        this.left = left;
        this.rightFactor = rightFactor;
        this.right = Objects.requireNonNull(right, "expression");
        steps = 1 + steps(left) + steps(right);
        longestPart = Math.max(longestPart(left), longestPart(right));
    }

    static Expression of(double leftFactor, Expression left, double rightFactor, Expression right) {
        Combination sum = new Combination(leftFactor, left, rightFactor, right);
        return sum.steps > ALWAYS_SHARED + 3L * sum.longestPart ? sum.terms() : sum;
    }

    private static long steps(Expression part) {
        return part instanceof Combination sum ? sum.steps : longestPart(part);
    }

    private static int longestPart(Expression part) {
        if (part instanceof Combination sum) {
            return sum.longestPart;
        }
        return part instanceof Terms terms ? terms.size() : 1;
    }
}
