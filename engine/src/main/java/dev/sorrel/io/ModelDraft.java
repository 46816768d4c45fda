package dev.sorrel.io;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** A model being read: what both formats need on top of {@link ModelBuilder}, with faults tied to the file. */
final class ModelDraft {
    final ModelBuilder builder = Model.builder();
    final SpecialDraft specials;
    private final TextSource source;
    private final NameIndex variables = new NameIndex();
    private final DoubleArrayList costs = new DoubleArrayList();
    private final BitSet lowerGiven = new BitSet();
    private final Map<Integer, Long> negativeUpperLines = new LinkedHashMap<>();
    private double offset;
    private int terms;

    ModelDraft(TextSource source) {
        this.source = source;
        specials = new SpecialDraft(source);
    }

    /** The variable's index, or -1. */
    int find(String name) {
        return variables.find(name);
    }

    /** The variable's index; a new name adds a continuous variable from 0 upwards. */
    int variable(String name) throws ModelFormatException {
        int index = find(name);
        if (index < 0) {
            checkCount(builder.variableCount(), "variables");
            index = builder.addVariable(source.checkedName(name), 0, Double.POSITIVE_INFINITY, 0, false);
            variables.add(name);
            costs.add(0);
        }
        return index;
    }

    /** Like {@link #variable}, where a new name may well be a misspelling. */
    int declaredVariable(long line, String name) throws ModelFormatException {
        if (find(name) < 0) {
            source.warn(line, "variable %s appears in no row and not in the objective", name);
        }
        return variable(name);
    }

    int addRow(String name, double lower, double upper) throws ModelFormatException {
        checkCount(builder.rowCount(), "rows");
        return builder.addRow(name == null ? null : source.checkedName(name), lower, upper);
    }

    void addTerm(long line, int row, int variable, double value) throws ModelFormatException {
        checkCount(terms++, "nonzeros");
        builder.addTerm(row, variable, finite(line, value, "a coefficient"));
    }

    void addCost(long line, int variable, double value) throws ModelFormatException {
        costs.set(variable, finite(line, costs.getDouble(variable) + value, "a cost"));
        builder.setCost(variable, costs.getDouble(variable));
    }

    void addOffset(long line, double value) throws ModelFormatException {
        offset = finite(line, offset + value, "the objective constant");
        builder.offset(offset);
    }

    void setLower(int variable, double value) {
        lowerGiven.set(variable);
        builder.setLower(variable, value);
    }

    void setUpper(long line, int variable, double value) {
        if (value < 0 && !lowerGiven.get(variable)) {
            negativeUpperLines.put(variable, line);
        }
        builder.setUpper(variable, value);
    }

    Model build() throws ModelFormatException {
        Model plain = builder.build();
        SparseMatrix rows = plain.rows();
        for (int k = 0; k < rows.nonzeroCount(); k++) {
            finite(0, rows.value(k), "the sum of a repeated term");
        }
        Model model = specials.addTo(plain);
        for (Map.Entry<Integer, Long> negative : negativeUpperLines.entrySet()) {
            int variable = negative.getKey();
            if (!lowerGiven.get(variable) && model.upper(variable) < 0) {
                source.warn(
                        negative.getValue(),
                        "variable %s has a negative upper bound and no lower bound; that stays 0, as in SCIP,"
                                + " which makes the model infeasible",
                        model.variableName(variable));
            }
        }
        return model;
    }

    private double finite(long line, double value, String what) throws ModelFormatException {
        if (!Double.isFinite(value)) {
            throw source.error(line, what + " is infinite");
        }
        return value;
    }

    private void checkCount(int count, String what) throws ModelFormatException {
        if (count >= Limits.ENTRIES) {
            throw source.error("the model has more than the limit of " + Limits.ENTRIES + " " + what);
        }
    }
}
