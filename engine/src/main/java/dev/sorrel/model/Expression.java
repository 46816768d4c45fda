package dev.sorrel.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * An immutable linear expression: variables times coefficients, plus a constant. A {@link Variable} is the simplest.
 *
 * <pre>{@code
 * Expression load = Expression.sum(items, i -> take[i].times(weight[i]));
 * builder.row("capacity").plus(load).atMost(trucks.times(40).minus(3));
 * builder.minimize(trucks.times(900).plus(0.2, load));
 * }</pre>
 *
 * <p>Each operation returns a new expression, and a chain of them takes time linear in its length. Numbers are checked
 * when the expression enters a row or an objective, so that the error can name it.
 */
public abstract sealed class Expression permits Variable, Terms, Combination {
    private static final int SHOWN_TERMS = 20;

    Expression() {}

    /** The expression without variables that has this value. */
    public static Expression of(double constant) {
        return new Terms(new Variable[0], new double[0], constant);
    }

    /** The sum of these expressions or variables; 0 if there are none. */
    public static Expression sum(Expression... parts) {
        return sum(Arrays.asList(parts));
    }

    /** The sum of a collection of expressions or variables. */
    public static Expression sum(Iterable<? extends Expression> parts) {
        TermCollector collector = new TermCollector();
        for (Expression part : parts) {
            collector.add(1, part);
        }
        return collector.terms();
    }

    /** The sum of a term for each item. */
    public static <T> Expression sum(Iterable<T> items, Function<? super T, ? extends Expression> term) {
        List<Expression> parts = new ArrayList<>();
        for (T item : items) {
            parts.add(term.apply(item));
        }
        return sum(parts);
    }

    /** The sum of a term for each index from 0 to {@code count - 1}. */
    public static Expression sum(int count, IntFunction<? extends Expression> term) {
        return sum(0, count, term);
    }

    /** The sum of a term for each index from {@code from} to {@code to - 1}; 0 if there is none. */
    public static Expression sum(int from, int to, IntFunction<? extends Expression> term) {
        TermCollector collector = new TermCollector();
        for (int k = from; k < to; k++) {
            collector.add(1, term.apply(k));
        }
        return collector.terms();
    }

    /** The sum of each coefficient times the expression or variable at the same position. */
    public static Expression dot(double[] coefficients, Expression[] parts) {
        if (coefficients.length != parts.length) {
            throw new IllegalArgumentException(
                    coefficients.length + " coefficients given for " + parts.length + " terms");
        }
        return sum(parts.length, k -> parts[k].times(coefficients[k]));
    }

    /** This plus another. */
    public final Expression plus(Expression other) {
        return plus(1, other);
    }

    /** This plus a multiple of another. */
    public final Expression plus(double coefficient, Expression other) {
        return Combination.of(1, this, coefficient, other);
    }

    /** This plus a number. */
    public final Expression plus(double constant) {
        return plus(of(constant));
    }

    /** This minus another. */
    public final Expression minus(Expression other) {
        return plus(-1, other);
    }

    /** This minus a number. */
    public final Expression minus(double constant) {
        return plus(-constant);
    }

    /** This times a number. */
    public final Expression times(double factor) {
        return Combination.of(factor, this, 1, Terms.ZERO);
    }

    /** The same with one term for each variable. */
    Terms terms() {
        return new TermCollector().add(1, this).terms();
    }

    /** The expression as in {@code 3 x - y + 5}. A long one is cut short. */
    @Override
    public String toString() {
        Terms terms = terms();
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < Math.min(terms.size(), SHOWN_TERMS); k++) {
            double size = appendSign(text, terms.coefficient(k));
            text.append(size == 1 ? "" : ModelNumbers.text(size) + " ").append(terms.variable(k));
        }
        if (terms.size() > SHOWN_TERMS) {
            text.append(" + ... (").append(terms.size()).append(" terms)");
        }
        if (terms.constant() != 0 || terms.size() == 0) {
            double size = appendSign(text, terms.constant());
            text.append(ModelNumbers.text(size));
        }
        return text.toString();
    }

    private static double appendSign(StringBuilder text, double value) {
        if (text.isEmpty()) {
            text.append(value < 0 ? "-" : "");
        } else {
            text.append(value < 0 ? " - " : " + ");
        }
        return Math.abs(value);
    }
}
