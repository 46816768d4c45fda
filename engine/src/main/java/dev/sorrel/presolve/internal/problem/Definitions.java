package dev.sorrel.presolve.internal.problem;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.SparseSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What presolve made of each variable, so that an inequality can be carried over to the reduced model. */
public final class Definitions {
    private static final int MOST_EXPANSIONS = 200;

    /** A variable as a constant plus terms, at a step of presolve. One that is not known is no linear function. */
    private record Definition(int step, boolean known, double constant, int[] variables, double[] coefficients) {}

    private final List<List<Definition>> byVariable;
    private int steps;

    public Definitions(int variableCount) {
        byVariable = new ArrayList<>(Collections.nCopies(variableCount, List.of()));
    }

    public void define(int variable, double constant, int[] variables, double[] coefficients) {
        add(variable, new Definition(steps++, true, constant, variables, coefficients));
    }

    public void markNonlinear(int variable) {
        add(variable, new Definition(steps++, false, 0, new int[0], new double[0]));
    }

    private void add(int variable, Definition definition) {
        List<Definition> all = new ArrayList<>(byVariable.get(variable));
        all.add(definition);
        byVariable.set(variable, all);
    }

    /** Adds a term as terms of kept variables and a constant; false if that cannot be done in a few steps. */
    public boolean expand(int variable, double coefficient, SparseSum terms, ExactSum constant) {
        return expand(variable, coefficient, -1, terms, constant, MOST_EXPANSIONS) >= 0;
    }

    /** Returns how many of the allowed expansions are left; -1 if it failed. */
    private int expand(int variable, double coefficient, int after, SparseSum terms, ExactSum constant, int allowed) {
        for (Definition definition : byVariable.get(variable)) {
            if (definition.step() > after) {
                constant.addProduct(coefficient, definition.constant());
                int left = definition.known() ? allowed - 1 : -1;
                for (int k = 0; k < definition.variables().length && left >= 0; k++) {
                    left = expand(
                            definition.variables()[k],
                            coefficient * definition.coefficients()[k],
                            definition.step(),
                            terms,
                            constant,
                            left);
                }
                return left;
            }
        }
        terms.add(variable, coefficient);
        return allowed;
    }
}
