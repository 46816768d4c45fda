package dev.sorrel.benchmarks.compare;

import dev.sorrel.benchmarks.compare.Draft.Sides;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random MILPs: a {@link Shape}, then side constraints, duplicates, mirrored variables and bad scaling. */
final class RandomMilps {
    private RandomMilps() {}

    /** A generator for one purpose; neighbouring seeds give unrelated streams. */
    static Random random(long seed, int purpose) {
        return new Random(new SplittableRandom(seed * 4 + purpose).nextLong());
    }

    static Model generate(long seed) {
        Draft d = new Draft(random(seed, 0));
        Shape shape = d.chance(0.2) ? Shape.MIXED : Shape.values()[d.between(0, Shape.values().length - 1)];
        shape.fill(d, d.chance(0.02) ? d.between(61, 140) : d.between(5, 60));
        for (int i = d.chance(0.3) ? d.between(1, 3) : 0; i > 0; i--) {
            d.row(d.some(d.between(2, 8)), j -> d.number(-6, 9), Sides.values()[d.between(0, 3)], 6);
        }
        if (d.chance(0.08)) {
            // A narrow row that ignores the planted point, and so often leaves no integer solution.
            int[] variables = d.some(d.between(2, 6));
            double side = d.number(-5, 25);
            double[] values =
                    Arrays.stream(variables).mapToDouble(j -> d.between(2, 9)).toArray();
            d.row(side, side + d.between(0, 1), variables, values);
        }
        if (d.chance(0.3)) {
            duplicate(d);
        }
        for (int blocks = d.chance(0.12) ? d.between(1, 3) : 0; blocks > 0; blocks--) {
            addBlock(d);
        }
        String name = shape.name().toLowerCase(Locale.ROOT) + "-" + seed;
        return disguise(d.builder.build(), d).name(name).build();
    }

    /** Appends a small model that shares no row with the rest. */
    private static void addBlock(Draft d) {
        Draft own = new Draft(d.random);
        Shape.values()[d.between(0, Shape.values().length - 1)].fill(own, d.between(5, 20));
        Model block = own.builder.build();
        int first = d.builder.variableCount();
        for (int j = 0; j < block.variableCount(); j++) {
            d.variable(block.lower(j), block.upper(j), block.cost(j), block.isInteger(j), own.planted(j));
        }
        SparseMatrix rows = block.rows();
        for (int i = 0; i < block.rowCount(); i++) {
            int row = d.row(block.rowLower(i), block.rowUpper(i), new int[0]);
            for (int k = rows.start(i); k < rows.end(i); k++) {
                d.builder.addTerm(row, first + rows.index(k), rows.value(k));
            }
        }
    }

    private static void duplicate(Draft d) {
        Model model = d.builder.build();
        SparseMatrix rows = model.rows();
        for (int copies = d.between(0, 3); copies > 0; copies--) {
            int i = d.between(0, model.rowCount() - 1);
            double factor = d.between(1, 6) / 2.0;
            double shift = d.chance(0.7) ? 0 : d.between(-1, 1);
            int row = d.row(factor * model.rowLower(i) + shift, factor * model.rowUpper(i) + shift, new int[0]);
            for (int k = rows.start(i); k < rows.end(i); k++) {
                d.builder.addTerm(row, rows.index(k), factor * rows.value(k));
            }
        }
        SparseMatrix columns = d.builder.build().columns();
        for (int j : d.some(d.between(1, 3))) {
            double factor = d.chance(0.6) ? 1 : d.between(1, 4) * (d.chance(0.3) ? -0.5 : 1);
            double cost = factor * model.cost(j) + (d.chance(0.6) ? 0 : d.between(-2, 2));
            int copy = d.variable(0, d.chance(0.2) ? Draft.INFINITY : d.between(1, 3), cost, d.chance(0.7), 0);
            for (int k = columns.start(j); k < columns.end(j); k++) {
                d.builder.addTerm(columns.index(k), copy, factor * columns.value(k));
            }
        }
    }

    /** The same problem in other units, with some variables and rows negated, and as often maximised as minimised. */
    private static ModelBuilder disguise(Model model, Draft d) {
        int digits = d.chance(0.15) ? d.between(1, 3) : 0;
        double negated = d.chance(0.3) ? 0.3 : 0;
        Sense sense = d.chance(0.5) ? Sense.MINIMIZE : Sense.MAXIMIZE;
        double costUnit = sense.sign() * Math.pow(10, d.between(-Math.min(digits, 2), digits));
        ModelBuilder out = Model.builder().sense(sense).offset(d.chance(0.2) ? d.number(-100, 100) : 0);
        double[] unit = new double[model.variableCount()];
        for (int j = 0; j < unit.length; j++) {
            unit[j] = unit(d, negated, model.isInteger(j) ? 0 : Math.min(digits, 2));
            double a = model.lower(j) / unit[j] + 0.0;
            double b = model.upper(j) / unit[j] + 0.0;
            double cost = model.cost(j) * unit[j] * costUnit + 0.0;
            out.addVariable(model.variableName(j), Math.min(a, b), Math.max(a, b), cost, model.isInteger(j));
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            double factor = unit(d, negated, digits);
            double a = Draft.tidy(model.rowLower(i) * factor) + 0.0;
            double b = Draft.tidy(model.rowUpper(i) * factor) + 0.0;
            out.addRow(model.rowName(i), Math.min(a, b), Math.max(a, b));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                out.addTerm(i, rows.index(k), Draft.tidy(rows.value(k) * factor * unit[rows.index(k)]));
            }
        }
        return out;
    }

    private static double unit(Draft d, double negated, int digits) {
        return (d.chance(negated) ? -1 : 1) * Math.pow(10, d.between(-digits, digits));
    }
}
