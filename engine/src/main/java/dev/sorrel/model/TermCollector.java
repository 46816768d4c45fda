package dev.sorrel.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Adds up expressions, merging the terms of each variable. It keeps its own stack, since a chain may be very deep. */
final class TermCollector {
    private final List<Variable> variables = new ArrayList<>();
    private final DoubleArrayList coefficients = new DoubleArrayList();
    private final Object2IntOpenHashMap<Variable> positions = new Object2IntOpenHashMap<>();
    private final Deque<Expression> pending = new ArrayDeque<>();
    private final DoubleArrayList pendingFactors = new DoubleArrayList();
    private double constant;

    TermCollector add(double factor, Expression expression) {
        push(factor, Objects.requireNonNull(expression, "expression"));
        while (!pending.isEmpty()) {
            Expression next = pending.pop();
            double scale = pendingFactors.popDouble();
            if (next instanceof Combination sum) {
                push(scale * sum.rightFactor, sum.right);
                push(scale * sum.leftFactor, sum.left);
            } else if (next instanceof Terms terms) {
                for (int k = 0; k < terms.size(); k++) {
                    addTerm(scale * terms.coefficient(k), terms.variable(k));
                }
                constant += scale * terms.constant();
            } else {
                addTerm(scale, (Variable) next);
            }
        }
        return this;
    }

    private void push(double factor, Expression expression) {
        pending.push(expression);
        pendingFactors.push(factor);
    }

    private void addTerm(double coefficient, Variable variable) {
        int position = positions.getOrDefault(variable, -1);
        if (position < 0) {
            positions.put(variable, variables.size());
            variables.add(variable);
            coefficients.add(coefficient);
        } else {
            coefficients.set(position, coefficients.getDouble(position) + coefficient);
        }
    }

    Terms terms() {
        Variable[] kept = new Variable[variables.size()];
        double[] values = new double[kept.length];
        int size = 0;
        for (int k = 0; k < kept.length; k++) {
            if (coefficients.getDouble(k) != 0) {
                kept[size] = variables.get(k);
                values[size++] = coefficients.getDouble(k);
            }
        }
        return new Terms(Arrays.copyOf(kept, size), Arrays.copyOf(values, size), constant);
    }
}
