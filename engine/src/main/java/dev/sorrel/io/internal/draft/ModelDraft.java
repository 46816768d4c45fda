package dev.sorrel.io.internal.draft;

import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model being read: what both formats need on top of {@link ModelBuilder}, with faults tied to the file. */
public final class ModelDraft {
    public final ModelBuilder builder = Model.builder();
    public final SpecialDraft specials;
    private final TextSource source;
    private final NameIndex variables = new NameIndex();
    private final DoubleArrayList costs = new DoubleArrayList();
    private final BitSet lowerGiven = new BitSet();
    private final Map<Integer, Long> negativeUpperLines = new LinkedHashMap<>();
    private final Map<String, Long> unusedLines = new LinkedHashMap<>();
    private final List<ObjectiveDraft> objectives = new ArrayList<>();
    private double offset;
    private int terms;

    public ModelDraft(TextSource source) {
        this.source = source;
        specials = new SpecialDraft(source);
    }

    /** The variable's index, or -1. */
    public int find(String name) {
        return variables.find(name);
    }

    /** The variable's index; a new name adds a continuous variable from 0 upwards. */
    public int variable(String name) throws ParseException {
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
    public int declaredVariable(long line, String name) throws ParseException {
        if (find(name) < 0) {
            unusedLines.put(name, line);
        }
        return variable(name);
    }

    /** A variable of a general constraint. Those come after the bounds, which may have been its only mention. */
    public int operand(String name) throws ParseException {
        unusedLines.remove(name);
        return variable(name);
    }

    public ObjectiveDraft addObjective(long line, String name) throws ParseException {
        checkCount(objectives.size(), "objectives");
        objectives.add(new ObjectiveDraft(line, source.checkedName(name)));
        return objectives.get(objectives.size() - 1);
    }

    public int addRow(String name, double lower, double upper) throws ParseException {
        checkCount(builder.rowCount(), "rows");
        return builder.addRow(name == null ? null : source.checkedName(name), lower, upper);
    }

    public void addTerm(long line, int row, int variable, double value) throws ParseException {
        checkCount(terms++, "nonzeros");
        builder.addTerm(row, variable, finite(line, value, "a coefficient"));
    }

    public void addCost(long line, int variable, double value) throws ParseException {
        costs.set(variable, finite(line, costs.getDouble(variable) + value, "a cost"));
        builder.setCost(variable, costs.getDouble(variable));
    }

    public void addOffset(long line, double value) throws ParseException {
        offset = finite(line, offset + value, "the objective constant");
        builder.offset(offset);
    }

    public void setLower(int variable, double value) {
        lowerGiven.set(variable);
        builder.setLower(variable, value);
    }

    public void setUpper(long line, int variable, double value) {
        if (value < 0 && !lowerGiven.get(variable)) {
            negativeUpperLines.put(variable, line);
        }
        builder.setUpper(variable, value);
    }

    public Model build() throws ParseException {
        for (Map.Entry<String, Long> unused : unusedLines.entrySet()) {
            source.warn(unused.getValue(), "variable %s appears in no row and not in the objective", unused.getKey());
        }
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
        return objectives.isEmpty() ? model : ObjectiveDraft.addAll(objectives, model, source);
    }

    private double finite(long line, double value, String what) throws ParseException {
        if (!Double.isFinite(value)) {
            throw source.error(line, what + " is infinite");
        }
        return value;
    }

    private void checkCount(int count, String what) throws ParseException {
        if (count >= InputLimits.ENTRIES) {
            throw source.error("the model has more than the limit of " + InputLimits.ENTRIES + " " + what);
        }
    }
}
