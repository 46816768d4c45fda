package dev.sorrel.cli.portable;

import dev.sorrel.cli.portable.BigMRows.AtMost;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Sos;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rewrites a model with rows, bounds and integers alone, which every solver reads. The variables and rows keep their
 * places; binaries and big-M rows follow them, with each M taken from the variables' bounds.
 */
public final class PortableModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Model model;
    private final BigMRows rows;
    private final ModelBuilder builder;

    private PortableModel(Model model) {
        this.model = model;
        rows = new BigMRows(model);
        builder = rows.builder;
    }

    /**
     * A model with the same solutions and objective.
     *
     * @throws IllegalArgumentException if a variable lacks a bound that the rows need, or there are several objectives
     */
    public static Model of(Model model) {
        if (model.objectives().size() > 1) {
            throw new IllegalArgumentException("the model has several objectives, which have no portable form");
        }
        PortableModel portable = new PortableModel(model);
        // A list of one objective would be written with the sections for several.
        portable.builder.objectives().offset(model.offset());
        IntStream.range(0, model.variableCount()).forEach(j -> portable.builder.setCost(j, model.cost(j)));
        for (int i = 0; i < model.rowCount(); i++) {
            portable.builder.setLazy(i, false);
        }
        model.generalConstraints().forEach(function -> new FunctionRows(portable.rows, function).add());
        IntStream.range(0, model.variableCount()).filter(model::isSemi).forEach(portable::addSemi);
        model.indicators().forEach(portable::addIndicator);
        model.sosSets().forEach(portable::addSet);
        return portable.builder.build();
    }

    /** The model that minimises the negative of a maximised objective. */
    public static Model negated(Model maximum) {
        ModelBuilder builder = maximum.toBuilder().sense(Sense.MINIMIZE).offset(0.0 - maximum.offset());
        for (int j = 0; j < maximum.variableCount(); j++) {
            builder.setCost(j, 0.0 - maximum.cost(j));
        }
        return builder.build();
    }

    private void addSemi(int variable) {
        String name = model.variableName(variable);
        String owner = "its semi range";
        double min = rows.finite(Math.max(model.semiLower(variable), model.lower(variable)), variable, owner);
        double max = rows.finite(Math.min(model.semiUpper(variable), model.upper(variable)), variable, owner);
        addSwitchedRange(name, variable, min, max, rows.addBinary(name + "_on"));
    }

    private void addIndicator(Indicator indicator) {
        if (indicator.lower() > -INFINITY) {
            addBigM(indicator, -1, -indicator.lower(), "_min");
        }
        if (indicator.upper() < INFINITY) {
            addBigM(indicator, 1, indicator.upper(), "_max");
        }
    }

    private void addBigM(Indicator indicator, int sign, double side, String suffix) {
        AtMost row = new AtMost(
                IntStream.range(0, indicator.size()).map(indicator::variable).toArray(),
                IntStream.range(0, indicator.size())
                        .mapToDouble(k -> sign * indicator.coefficient(k))
                        .toArray(),
                side);
        String owner = "the indicator '" + indicator.name() + "'";
        rows.addConditional(indicator.name() + suffix, row, indicator.binary(), indicator.value(), owner);
    }

    /** One binary for each run of members that may be nonzero together: one member in type 1, and two in type 2. */
    private void addSet(Sos set) {
        if (set.size() <= set.type()) {
            return;
        }
        int[] runs = new int[set.size() - set.type() + 1];
        int choice = builder.addRow(set.name(), -INFINITY, 1);
        for (int k = 0; k < runs.length; k++) {
            runs[k] = rows.addBinary(set.name() + "_" + k);
            builder.addTerm(choice, runs[k], 1);
        }
        String owner = "the set '" + set.name() + "'";
        for (int k = 0; k < set.size(); k++) {
            int member = set.variable(k);
            addSwitchedRange(
                    set.name() + "_" + k,
                    member,
                    rows.finite(model.lower(member), member, owner),
                    rows.finite(model.upper(member), member, owner),
                    Arrays.copyOfRange(runs, Math.max(0, k - set.type() + 1), Math.min(runs.length, k + 1)));
        }
    }

    /** The variable lies between the two values if one of the binaries is 1, and is 0 if none is. */
    private void addSwitchedRange(String name, int variable, double min, double max, int... binaries) {
        if (min != 0 || model.lower(variable) < 0) {
            addSwitchedBound(builder.addRow(name + "_min", 0, INFINITY), variable, min, binaries);
        }
        if (max != 0 || model.upper(variable) > 0) {
            addSwitchedBound(builder.addRow(name + "_max", -INFINITY, 0), variable, max, binaries);
        }
    }

    private void addSwitchedBound(int row, int variable, double bound, int[] binaries) {
        builder.addTerm(row, variable, 1);
        for (int binary : binaries) {
            builder.addTerm(row, binary, -bound);
        }
    }
}
