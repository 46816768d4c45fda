package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Start;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads AMPL's {@code .nl} format in one pass. Its segments may come in any order. */
public final class NlReader {
    private static final int OBJECTIVE = -1;

    /** All that the file holds. */
    public record Content(NlHeader header, Model model, Start start) {}

    private record Sides(double lower, double upper) {}

    private final NlInput input;
    private final NlHeader header;
    private final NlExpressions expressions;
    private final NlSuffixes suffixes;
    private final ModelBuilder builder = Model.builder();
    private final Set<Long> segments = new HashSet<>();
    private final Map<Integer, Double> rowConstants = new HashMap<>();
    private final Map<Integer, Double> initialValues = new HashMap<>();
    /** The costs, and terms that came before their row or variable. */
    private final IntArrayList waitingRows = new IntArrayList();

    private final IntArrayList waitingVariables = new IntArrayList();
    private final DoubleArrayList waitingValues = new DoubleArrayList();
    private long rowTerms;
    private long objectiveTerms;
    private int rowBodies;
    private int objectiveBodies;

    public NlReader(TextSource source) throws IOException {
        input = NlInput.of(source);
        header = new NlHeader(input);
        expressions = new NlExpressions(input, header);
        suffixes = new NlSuffixes(input, header);
    }

    /** Whether the first bytes are those of a binary file. */
    public static boolean isBinary(TextSource source) {
        return NlBinaryInput.opens(source);
    }

    /** Whether a file's first line, trimmed, opens a text file. */
    public static boolean opensWith(String text) {
        return text.charAt(0) == 'g' && (text.length() == 1 || "0123456789 \t#".indexOf(text.charAt(1)) >= 0);
    }

    public Content read() throws IOException {
        for (int key = input.keyOrEnd(); key != NlInput.END; key = input.keyOrEnd()) {
            segment(key);
        }
        requireAll(builder.variableCount(), header.variables, "bounds of variables");
        requireAll(builder.rowCount(), header.rows, "sides of constraints");
        requireAll(rowBodies, header.rows, "constraints");
        requireAll(objectiveBodies, header.objectives, "objectives");
        requireAll(rowTerms, header.rowTerms, "nonzeros in constraints");
        requireAll(objectiveTerms, header.objectiveTerms, "nonzeros in objectives");
        if (header.objectives > 1) {
            input.source.warn(0, "of the %s objectives only the first counts", Integer.toString(header.objectives));
        }
        return new Content(header, model(), start());
    }

    private void segment(int key) throws IOException {
        switch (key) {
            case 'C' -> rowBody(once(key, input.index(header.rows, "constraint")));
            case 'O' -> objectiveBody(once(key, input.index(header.objectives, "objective")));
            case 'J' -> rowTerms += terms(once(key, input.index(header.rows, "constraint")), true);
            case 'G' -> objectiveTerms += terms(OBJECTIVE, once(key, input.index(header.objectives, "objective")) == 0);
            case 'b' -> variables();
            case 'r' -> rows();
            case 'x' -> values(header.variables, "variable", initialValues);
            case 'd' -> values(header.rows, "constraint", new HashMap<>());
            case 'k', 'K' -> skipColumnSizes();
            case 'S' -> suffixes.read();
            case 'V' -> expressions.define();
            case 'F' -> throw input.unsupported(Feature.NONLINEAR);
            case 'L' -> throw input.unsupported(Feature.LOGICAL);
            default -> throw input.unexpected(key, "a segment (C, O, J, G, b, r, x, d, k, S or V)");
        }
    }

    private int once(int key, int index) throws ParseException {
        if (!segments.add((long) index << Byte.SIZE | key)) {
            throw input.error("segment " + (char) key + (key < 'a' ? index : "") + " comes twice");
        }
        return index;
    }

    private void rowBody(int row) throws IOException {
        rowBodies++;
        double constant = addTerms(row, expressions.read());
        if (constant != 0) {
            rowConstants.put(row, constant);
        }
    }

    private void objectiveBody(int objective) throws IOException {
        objectiveBodies++;
        int sense = input.integer();
        if (sense != 0 && sense != 1) {
            throw input.error("an objective's sense is 0 or 1, not " + sense);
        }
        NlExpressions.Sum sum = expressions.read();
        if (objective == 0) {
            builder.sense(sense == 1 ? Sense.MAXIMIZE : Sense.MINIMIZE).offset(addTerms(OBJECTIVE, sum));
        }
    }

    /** Returns the sum's constant. */
    private double addTerms(int row, NlExpressions.Sum sum) {
        for (Int2DoubleMap.Entry term : sum.terms.int2DoubleEntrySet()) {
            addTerm(row, term.getIntKey(), term.getDoubleValue());
        }
        return sum.constant;
    }

    private int terms(int row, boolean kept) throws IOException {
        int count = input.count(header.variables);
        for (int k = 0; k < count; k++) {
            input.nextRecord();
            int variable = input.index(header.variables, "variable");
            double value = input.finite(input.real(), "a coefficient");
            if (kept) {
                addTerm(row, variable, value);
            }
        }
        return count;
    }

    private void addTerm(int row, int variable, double value) {
        if (row != OBJECTIVE && row < builder.rowCount() && variable < builder.variableCount()) {
            builder.addTerm(row, variable, value);
        } else {
            waitingRows.add(row);
            waitingVariables.add(variable);
            waitingValues.add(value);
        }
    }

    private void variables() throws IOException {
        once('b', 0);
        List<String> names = NlNames.read(input.source, ".col", header.variables, header.variables);
        for (int j = 0; j < header.variables; j++) {
            Sides sides = sides(false);
            // JuMP may leave a binary without bounds.
            boolean binary = header.isBinary(j);
            builder.addVariable(
                    names.isEmpty() ? null : names.get(j),
                    binary ? Math.max(sides.lower, 0) : sides.lower,
                    binary ? Math.min(sides.upper, 1) : sides.upper,
                    0,
                    header.isInteger(j));
        }
    }

    private void rows() throws IOException {
        once('r', 0);
        List<String> names = NlNames.read(input.source, ".row", header.rows, header.rows + header.objectives);
        for (int i = 0; i < header.rows; i++) {
            Sides sides = sides(true);
            builder.addRow(names.isEmpty() ? null : names.get(i), sides.lower, sides.upper);
        }
    }

    private Sides sides(boolean ofRow) throws IOException {
        int type = input.key();
        if (type == '5' && ofRow) {
            throw input.unsupported(Feature.COMPLEMENTARITY);
        }
        return switch (type) {
            case '0' -> new Sides(input.real(), input.real());
            case '1' -> new Sides(Double.NEGATIVE_INFINITY, input.real());
            case '2' -> new Sides(input.real(), Double.POSITIVE_INFINITY);
            case '3' -> new Sides(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case '4' -> {
                double value = input.real();
                yield new Sides(value, value);
            }
            default -> throw input.unexpected(type, "a type of bound from 0 to 4");
        };
    }

    private void values(int size, String what, Map<Integer, Double> values) throws IOException {
        for (int left = input.count(size); left > 0; left--) {
            input.nextRecord();
            int index = input.index(size, what);
            double value = input.real();
            if (Double.isFinite(value)) {
                values.put(index, value);
            }
        }
    }

    private void skipColumnSizes() throws IOException {
        // For a model without variables, writers give the count as -1.
        for (int left = header.variables == 0 ? input.integer() : input.count(header.variables); left > 0; left--) {
            input.nextRecord();
            input.integer();
        }
    }

    private void requireAll(long found, int declared, String what) throws ParseException {
        if (found != declared) {
            throw input.error("the header declares " + declared + " " + what + ", and the file has " + found
                    + (found < declared ? "; it may be truncated" : ""));
        }
    }

    private Model model() throws ParseException {
        double[] costs = new double[header.variables];
        for (int k = 0; k < waitingRows.size(); k++) {
            int variable = waitingVariables.getInt(k);
            if (waitingRows.getInt(k) == OBJECTIVE) {
                costs[variable] += waitingValues.getDouble(k);
                builder.setCost(variable, input.finite(costs[variable], "a cost"));
            } else {
                builder.addTerm(waitingRows.getInt(k), variable, waitingValues.getDouble(k));
            }
        }
        suffixes.addTo(builder);
        Model model = builder.build();
        for (int k = 0; k < model.rows().nonzeroCount(); k++) {
            input.finite(model.rows().value(k), "the sum of a repeated term");
        }
        for (Map.Entry<Integer, Double> constant : rowConstants.entrySet()) {
            int row = constant.getKey();
            builder.setRowLower(row, model.rowLower(row) - constant.getValue());
            builder.setRowUpper(row, model.rowUpper(row) - constant.getValue());
        }
        return rowConstants.isEmpty() ? model : builder.build();
    }

    private Start start() {
        int[] variables = new int[initialValues.size()];
        double[] values = new double[variables.length];
        int k = 0;
        for (Map.Entry<Integer, Double> given : initialValues.entrySet()) {
            variables[k] = given.getKey();
            values[k++] = given.getValue();
        }
        return Start.of(variables, values);
    }
}
