package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.ParseException;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads the expression trees of an {@code .nl} file as sums. The header cannot tell whether they are linear: JuMP
 * counts every objective as nonlinear.
 */
final class NlExpressions {
    private static final int MAX_DEPTH = 1000;
    /** Defined variables may build on each other, so a small file could expand without end. */
    private static final long MAX_COPIED_TERMS = 20_000_000;
    /** A copied term may be stored, in arrays that grow. With this much heap for each, the limit is met first. */
    private static final int HEAP_BYTES_PER_TERM = 64;

    private static final int PLUS = 0;
    private static final int MINUS = 1;
    private static final int TIMES = 2;
    private static final int DIVIDE = 3;
    private static final int POWER = 5;
    private static final int NEGATE = 16;
    private static final int SUM = 54;
    private static final int PIECEWISE = 64;
    private static final int LAST_OPERATOR = 82;

    /** A constant, and a coefficient for each of some variables. */
    static final class Sum {
        final Int2DoubleMap terms;
        double constant;

        private Sum(double constant) {
            this(constant, 1);
        }

        private Sum(double constant, int expectedTerms) {
            terms = new Int2DoubleLinkedOpenHashMap(expectedTerms);
            this.constant = constant;
        }

        private void add(int variable, double coefficient) {
            double total = terms.get(variable) + coefficient;
            if (total == 0) {
                terms.remove(variable);
            } else {
                terms.put(variable, total);
            }
        }
    }

    /** The sum that a defined variable stands for, packed because it is kept to the end of the file. */
    private record Definition(int[] variables, double[] coefficients, double constant) {}

    private final NlInput input;
    private final NlHeader header;
    private final Map<Integer, Definition> definitions = new HashMap<>();
    private final long termLimit =
            Math.min(MAX_COPIED_TERMS, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_TERM);
    private long copiedTerms;

    NlExpressions(NlInput input, NlHeader header) {
        this.input = input;
        this.header = header;
    }

    Sum read() throws IOException {
        return finite(node(0));
    }

    /** Reads a {@code V} segment: linear terms, and then an expression. */
    void define() throws IOException {
        int variable = input.index(header.variables + header.definedVariables, "variable");
        if (variable < header.variables || definitions.containsKey(variable)) {
            throw input.error("variable " + variable + " is defined twice");
        }
        int count = input.count(InputLimits.ENTRIES);
        input.integer();
        Sum linearPart = new Sum(0);
        for (int k = 0; k < count; k++) {
            input.nextRecord();
            Sum operand = variable();
            add(linearPart, input.real(), operand);
        }
        Sum sum = node(0);
        countCopies(sum.terms.size());
        finite(add(sum, 1, linearPart));
        definitions.put(
                variable,
                new Definition(
                        sum.terms.keySet().toIntArray(), sum.terms.values().toDoubleArray(), sum.constant));
    }

    private Sum node(int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw input.error("the expression is nested deeper than the limit of " + MAX_DEPTH);
        }
        int key = input.key();
        return switch (key) {
            case 'n' -> new Sum(input.finite(input.real(), "a constant"));
            case 's' -> new Sum(input.integerConstant(Short.BYTES));
            case 'l' -> new Sum(input.integerConstant(Integer.BYTES));
            case 'v' -> variable();
            case 'o' -> operation(input.integer(), depth + 1);
            case 'f', 'h' -> throw input.unsupported(Feature.NONLINEAR);
            default -> throw input.unexpected(key, "an expression");
        };
    }

    private Sum variable() throws IOException {
        int variable = input.index(header.variables + header.definedVariables, "variable");
        if (variable < header.variables) {
            Sum sum = new Sum(0);
            sum.add(variable, 1);
            return sum;
        }
        Definition definition = definitions.get(variable);
        if (definition == null) {
            throw input.error("variable " + variable + " is used before it is defined");
        }
        countCopies(definition.variables.length);
        Sum sum = new Sum(definition.constant, definition.variables.length);
        for (int k = 0; k < definition.variables.length; k++) {
            sum.add(definition.variables[k], definition.coefficients[k]);
        }
        return sum;
    }

    private Sum operation(int operator, int depth) throws IOException {
        return switch (operator) {
            case PLUS -> add(node(depth), 1, node(depth));
            case MINUS -> add(node(depth), -1, node(depth));
            case NEGATE -> add(new Sum(0), -1, node(depth));
            case TIMES -> product(node(depth), node(depth));
            case DIVIDE -> quotient(node(depth), node(depth));
            case POWER -> power(node(depth), node(depth));
            case SUM -> {
                input.nextRecord();
                Sum sum = new Sum(0);
                for (int left = input.count(InputLimits.ENTRIES); left > 0; left--) {
                    add(sum, 1, node(depth));
                }
                yield sum;
            }
            case PIECEWISE -> throw input.unsupported(Feature.PIECEWISE);
            default ->
                throw operator < 0 || operator > LAST_OPERATOR
                        ? input.error("there is no operator " + operator)
                        : input.unsupported(Feature.NONLINEAR);
        };
    }

    private Sum product(Sum left, Sum right) throws ParseException {
        return left.terms.isEmpty() ? add(new Sum(0), left.constant, right) : add(new Sum(0), constant(right), left);
    }

    private Sum quotient(Sum dividend, Sum divisor) throws ParseException {
        double by = constant(divisor);
        if (by == 0) {
            throw input.error("the expression divides by zero");
        }
        countCopies(dividend.terms.size());
        dividend.constant /= by;
        for (Int2DoubleMap.Entry term : dividend.terms.int2DoubleEntrySet()) {
            term.setValue(term.getDoubleValue() / by);
        }
        return dividend;
    }

    private Sum power(Sum base, Sum exponent) throws ParseException {
        return constant(exponent) == 1 ? base : new Sum(Math.pow(constant(base), exponent.constant));
    }

    private double constant(Sum sum) throws ParseException {
        if (!sum.terms.isEmpty()) {
            throw input.unsupported(Feature.NONLINEAR);
        }
        return sum.constant;
    }

    private Sum add(Sum target, double factor, Sum operand) throws ParseException {
        countCopies(operand.terms.size());
        target.constant += factor * operand.constant;
        for (Int2DoubleMap.Entry term : operand.terms.int2DoubleEntrySet()) {
            target.add(term.getIntKey(), factor * term.getDoubleValue());
        }
        return target;
    }

    /** A single term has its own record in the file, so only longer sums count. */
    private void countCopies(int terms) throws ParseException {
        copiedTerms += Math.max(0, terms - 1);
        if (copiedTerms > termLimit) {
            throw input.error("the expressions expand beyond the limit of " + termLimit + " terms"
                    + (termLimit < MAX_COPIED_TERMS ? " that this heap allows" : "")
                    + "; write long chains of defined variables as variables with equations");
        }
    }

    private Sum finite(Sum sum) throws ParseException {
        input.finite(sum.constant, "a constant");
        for (double coefficient : sum.terms.values().toDoubleArray()) {
            input.finite(coefficient, "a coefficient");
        }
        return sum;
    }
}
