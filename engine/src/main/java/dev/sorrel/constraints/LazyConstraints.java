package dev.sorrel.constraints;

import java.util.function.Consumer;

/**
 * Rows that are too many to write down, such as those against a salesman's subtours. It sees each would-be solution
 * before that is accepted, and answers with rows that the point breaks. A point that breaks none of them is a solution.
 * With several threads the workers take turns, in an order that repeats exactly.
 */
@FunctionalInterface
public interface LazyConstraints {
    /**
     * Hands rows to {@code add}. Each must hold at every true solution, and need not be given twice.
     *
     * @param values by the model's own variables; they satisfy the model and all rows given so far, with whole integers
     */
    void check(double[] values, Consumer<LazyRow> add);
}
