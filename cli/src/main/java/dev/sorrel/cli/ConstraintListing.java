package dev.sorrel.cli;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A model's constraints for people to read, one to a line. Long sums are cut short. */
final class ConstraintListing {
    private static final int MOST_TERMS = 12;

    private final Model model;
    private final BitSet switches = new BitSet();
    private final List<String> lines = new ArrayList<>();

    private ConstraintListing(Model model) {
        this.model = model;
        model.indicators().forEach(indicator -> switches.set(indicator.binary()));
    }

    static List<String> of(Model model) {
        ConstraintListing listing = new ConstraintListing(model);
        listing.addRows();
        model.indicators().forEach(listing::add);
        model.sosSets().forEach(listing::add);
        model.generalConstraints().forEach(listing::add);
        listing.addVariables();
        return listing.lines;
    }

    private void add(String kind, String text) {
        lines.add(String.format("  %-10s %s", kind, text));
    }

    private void addRows() {
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            int start = rows.start(i);
            String sum = sum(rows.length(i), k -> rows.index(start + k), k -> rows.value(start + k));
            add("row", model.rowName(i) + ": " + between(model.rowLower(i), sum, model.rowUpper(i)));
        }
    }

    private void add(Indicator indicator) {
        String sum = sum(indicator.size(), indicator::variable, indicator::coefficient);
        String condition = model.variableName(indicator.binary()) + (indicator.value() ? " = 1" : " = 0");
        add(
                "indicator",
                indicator.name() + ": " + condition + " -> " + between(indicator.lower(), sum, indicator.upper()));
    }

    private void add(Sos set) {
        add(
                "sos" + set.type(),
                set.name() + ": " + names(IntStream.range(0, set.size()).map(set::variable)));
    }

    private void add(GeneralConstraint general) {
        String operands = names(IntStream.of(general.operands()));
        if (general.constant().isPresent()) {
            operands += (operands.isEmpty() ? "" : ", ")
                    + Figures.plain(general.constant().getAsDouble());
        }
        String function = general.kind().id() + "(" + operands + ")";
        add("general", general.name() + ": " + model.variableName(general.result()) + " = " + function);
    }

    private void addVariables() {
        for (int j = 0; j < model.variableCount(); j++) {
            String name = model.variableName(j);
            if (model.isSemi(j)) {
                add("semi", name + " = 0 or " + between(model.semiLower(j), name, model.semiUpper(j)));
            }
            if (!hasOnlyImpliedBounds(j)) {
                add("bound", between(model.lower(j), name, model.upper(j)));
            }
        }
        if (model.integerCount() > 0) {
            add("integers", names(IntStream.range(0, model.variableCount()).filter(model::isInteger)));
        }
    }

    private boolean hasOnlyImpliedBounds(int j) {
        if (model.isSemi(j)) {
            return model.lower(j) <= 0 && model.upper(j) >= 0;
        }
        boolean free = model.lower(j) == Double.NEGATIVE_INFINITY && model.upper(j) == Double.POSITIVE_INFINITY;
        return free || model.lower(j) == 0 && model.upper(j) == 1 && switches.get(j);
    }

    private static String between(double lower, String middle, double upper) {
        if (lower == upper) {
            return middle + " = " + Figures.plain(lower);
        }
        if (upper == Double.POSITIVE_INFINITY) {
            return middle + " >= " + Figures.plain(lower);
        }
        String prefix = lower == Double.NEGATIVE_INFINITY ? "" : Figures.plain(lower) + " <= ";
        return prefix + middle + " <= " + Figures.plain(upper);
    }

    private String sum(int size, IntUnaryOperator variable, IntToDoubleFunction coefficient) {
        StringBuilder text = new StringBuilder(size == 0 ? "0" : "");
        for (int k = 0; k < Math.min(size, MOST_TERMS); k++) {
            double value = coefficient.applyAsDouble(k);
            text.append(k == 0 ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + "));
            text.append(Math.abs(value) == 1 ? "" : Figures.plain(Math.abs(value)) + " ");
            text.append(model.variableName(variable.applyAsInt(k)));
        }
        return text + (size > MOST_TERMS ? " + (" + (size - MOST_TERMS) + " more)" : "");
    }

    private String names(IntStream variables) {
        List<String> names = variables.mapToObj(model::variableName).toList();
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), MOST_TERMS)));
        return shown + (names.size() > MOST_TERMS ? " and " + (names.size() - MOST_TERMS) + " more" : "");
    }
}
