package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes a model smaller for as long as it still shows a fault, by dropping ever shorter runs of rows and columns. */
final class Shrinker {
    private Shrinker() {}

    static Model shrink(Model model, Predicate<Model> faulty, BooleanSupplier stop) {
        Model smallest = model;
        for (int run = 16; run > 0 && !stop.getAsBoolean(); ) {
            Model before = smallest;
            for (int end = size(smallest); end > 0 && !stop.getAsBoolean(); end -= run) {
                Model candidate = without(smallest, Math.max(0, end - run), end);
                if (candidate.variableCount() > 0 && faulty.test(candidate)) {
                    smallest = candidate;
                }
            }
            run = run == 1 && smallest != before ? 1 : run / 2;
        }
        return smallest;
    }

    private static int size(Model model) {
        return model.variableCount() + model.rowCount();
    }

    /** Drops a range of the variables followed by the rows; a variable stays at its feasible value nearest 0. */
    private static Model without(Model model, int from, int to) {
        int n = model.variableCount();
        ModelBuilder out = Model.builder().name(model.name()).sense(model.sense());
        int[] kept = new int[n];
        for (int j = 0; j < n; j++) {
            kept[j] = j >= from && j < to
                    ? -1
                    : out.addVariable(
                            model.variableName(j), model.lower(j), model.upper(j), model.cost(j), model.isInteger(j));
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            if (n + i >= from && n + i < to) {
                continue;
            }
            int row = out.addRow(model.rowName(i), 0, 0);
            double constant = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                int j = rows.index(k);
                if (kept[j] >= 0) {
                    out.addTerm(row, kept[j], rows.value(k));
                } else {
                    constant += rows.value(k) * Math.max(model.lower(j), Math.min(model.upper(j), 0));
                }
            }
            out.setRowLower(row, model.rowLower(i) - constant).setRowUpper(row, model.rowUpper(i) - constant);
            out.setLazy(row, model.isLazy(i));
        }
        copySpecialConstraints(model, kept, out);
        return out.offset(model.offset()).build();
    }

    /** An indicator or a set goes with any of its variables. */
    private static void copySpecialConstraints(Model model, int[] kept, ModelBuilder out) {
        for (Indicator row : model.indicators()) {
            int[] terms = IntStream.range(0, row.size())
                    .map(k -> kept[row.variable(k)])
                    .toArray();
            if (kept[row.binary()] >= 0 && Arrays.stream(terms).allMatch(j -> j >= 0)) {
                int copy = out.addIndicator(row.name(), kept[row.binary()], row.value(), row.lower(), row.upper());
                IntStream.range(0, terms.length).forEach(k -> out.addIndicatorTerm(copy, terms[k], row.coefficient(k)));
            }
        }
        for (Sos set : model.sosSets()) {
            int[] members = IntStream.range(0, set.size())
                    .map(k -> kept[set.variable(k)])
                    .toArray();
            if (Arrays.stream(members).allMatch(j -> j >= 0)) {
                out.addSos(set.name(), set.type(), members);
            }
        }
        for (int j = 0; j < kept.length; j++) {
            if (kept[j] >= 0 && model.isSemi(j)) {
                out.setSemi(kept[j], model.semiLower(j), model.semiUpper(j));
            }
        }
    }
}
