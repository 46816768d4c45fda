package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.util.Random;

/** Writes one structured model in a randomly drawn style: its kind of data, its sense, and how it states logic. */
final class StructuredDraft {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    final ModelBuilder builder = Model.builder();

    /** Whether the model may have indicators, sets and semi-continuous variables. */
    final boolean special;

    private final Random random;
    private final boolean small;
    private final boolean fractionalData;
    private final boolean fractionalCosts;
    private final boolean lazyRows;
    private final Sense sense;
    private int names;

    StructuredDraft(Random random, boolean small) {
        this.random = random;
        this.small = small;
        special = chance(small ? 0.15 : 0.4);
        lazyRows = chance(0.05);
        fractionalData = chance(0.5);
        fractionalCosts = chance(0.4);
        sense = chance(0.2) ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    /** A number of units, periods or the like. It is from the lower half of its range in a model with several parts. */
    int size(int least, int most) {
        return between(least, small ? (least + most) / 2 : most);
    }

    /** An integer or, in a model with fractional data, a multiple of 0.1. */
    double amount(int least, int most) {
        return fractionalData ? between(10 * least, 10 * most) / 10.0 : between(least, most);
    }

    double price(int least, int most) {
        return fractionalCosts ? between(10 * least, 10 * most) / 10.0 : between(least, most);
    }

    Variable binary(double cost) {
        return variable(0, 1, cost, true);
    }

    Variable continuous(double upper, double cost) {
        return variable(0, upper, cost, false);
    }

    /** The cost is one to minimise, whatever the model's sense. */
    Variable variable(double lower, double upper, double cost, boolean integer) {
        return builder.getVariable(
                builder.addVariable("x" + names++, lower, upper, sense.sign() * cost + 0.0, integer));
    }

    Row row() {
        return builder.row("c" + names++);
    }

    /** A row that the model may mark as lazy. */
    Row sideRow() {
        Row row = row();
        builder.setLazy(builder.rowCount() - 1, lazyRows);
        return row;
    }

    Row indicator(Variable binary, boolean value) {
        return builder.indicator("i" + names++, binary, value);
    }

    void sos(int type, Variable... members) {
        if (type == 1) {
            builder.sos1("s" + names++, members);
        } else {
            builder.sos2("s" + names++, members);
        }
    }

    /** Keeps a nonnegative variable at 0 unless the binary is 1, by an indicator or by its capacity as a big M. */
    void onlyIf(Variable variable, Variable binary, double capacity) {
        if (special && chance(0.7)) {
            indicator(binary, false).plus(variable).atMost(0);
            variable.atMost(chance(0.5) ? capacity : INFINITY);
        } else {
            row().plus(variable).plus(-capacity, binary).atMost(0);
        }
    }

    Model build(String name) {
        return builder.name(name).sense(sense).build();
    }
}
