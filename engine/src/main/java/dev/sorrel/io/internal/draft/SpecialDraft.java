package dev.sorrel.io.internal.draft;

import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The special constraints of a file. They wait for its end, since they depend on bounds and types that come later. */
public final class SpecialDraft {
    /** That a binary has a value, as a line of the file says. */
    public record Condition(long line, int binary, boolean value) {}

    /** A row with its sides. */
    public record Linear(int[] variables, double[] coefficients, double lower, double upper) {}

    /** With {@code converse}, the row implies the condition instead. */
    private record Implication(String name, Condition condition, Linear row, boolean converse) {}

    private record ConditionalRow(int row, Condition condition) {}

    /** A special ordered set being read. */
    public final class Set {
        private final String name;
        private final int type;
        private final IntLinkedOpenHashSet members = new IntLinkedOpenHashSet(2);
        private final DoubleArrayList weights = new DoubleArrayList();

        private Set(String name, int type) {
            this.name = name;
            this.type = type;
        }

        public boolean contains(int variable) {
            return members.contains(variable);
        }

        /** A weight of NaN stands for none, which leaves the members in the file's order. */
        public void add(long line, int variable, String variableName, double weight) throws ParseException {
            if (!members.add(variable)) {
                throw source.error(line, "the set lists " + TextSource.quote(variableName) + " twice");
            }
            if (Double.isInfinite(weight)) {
                throw source.error(line, "the weight of " + TextSource.quote(variableName) + " is infinite");
            }
            if (!weights.isEmpty() && Double.isNaN(weight) != Double.isNaN(weights.getDouble(0))) {
                throw source.error(
                        line,
                        "either all members of a set have a weight or none, but " + TextSource.quote(variableName)
                                + (Double.isNaN(weight) ? " has none" : " is the first with one"));
            }
            weights.add(weight);
        }

        /** Adds to the weight of the member that came last. */
        public void addWeight(double weight) {
            weights.set(weights.size() - 1, weights.getDouble(weights.size() - 1) + weight);
        }
    }

    private final TextSource source;
    private final Map<Integer, Long> semiLines = new LinkedHashMap<>();
    private final List<Implication> implications = new ArrayList<>();
    private final List<ConditionalRow> conditionalRows = new ArrayList<>();
    private final List<GeneralDraft> generals = new ArrayList<>();
    private final Map<Set, Long> setLines = new LinkedHashMap<>();

    SpecialDraft(TextSource source) {
        this.source = source;
    }

    /** 1 for {@code S1}, 2 for {@code S2}, and 0 for any other word. */
    public static int setType(String word) {
        return word.equalsIgnoreCase("S1") ? 1 : word.equalsIgnoreCase("S2") ? 2 : 0;
    }

    public Condition condition(long line, int binary, double value) throws ParseException {
        if (value != 0 && value != 1) {
            throw source.error(line, "an indicator's binary must be compared with 0 or 1");
        }
        return new Condition(line, binary, value == 1);
    }

    public void addSemi(long line, int variable) {
        semiLines.put(variable, line);
    }

    public void addIndicator(String name, Condition condition, Linear row, boolean converse) {
        implications.add(new Implication(name, condition, row, converse));
    }

    /** Turns one of the model's rows into an indicator. */
    public void makeConditional(int row, Condition condition) {
        conditionalRows.add(new ConditionalRow(row, condition));
    }

    public Set addSet(long line, String name, int type) throws ParseException {
        Set set = new Set(name == null ? null : source.checkedName(name), type);
        setLines.put(set, line);
        return set;
    }

    public GeneralDraft addGeneral(long line, String name, String function) throws ParseException {
        generals.add(new GeneralDraft(source, line, name, function));
        return generals.get(generals.size() - 1);
    }

    Model addTo(Model plain) throws ParseException {
        if (semiLines.isEmpty()
                && implications.isEmpty()
                && conditionalRows.isEmpty()
                && setLines.isEmpty()
                && generals.isEmpty()) {
            return plain;
        }
        ModelBuilder builder = conditionalRows.isEmpty() ? plain.toBuilder() : withoutConditionalRows(plain);
        semiLines.forEach((variable, line) -> addSemi(builder, plain, variable, line));
        for (Implication implication : implications) {
            add(builder, plain, implication);
        }
        for (Map.Entry<Set, Long> entry : setLines.entrySet()) {
            add(builder, entry.getKey(), entry.getValue());
        }
        for (GeneralDraft general : generals) {
            general.addTo(builder, plain);
        }
        return builder.build();
    }

    private ModelBuilder withoutConditionalRows(Model plain) {
        BitSet moved = new BitSet();
        SparseMatrix rows = plain.rows();
        for (ConditionalRow each : conditionalRows) {
            int i = each.row();
            moved.set(i);
            Linear row = new Linear(
                    IntStream.range(rows.start(i), rows.end(i)).map(rows::index).toArray(),
                    IntStream.range(rows.start(i), rows.end(i))
                            .mapToDouble(rows::value)
                            .toArray(),
                    plain.rowLower(i),
                    plain.rowUpper(i));
            addIndicator(plain.rowName(i), each.condition(), row, false);
        }
        ModelBuilder builder = ModelParts.variablesOf(plain);
        IntStream.range(0, plain.rowCount())
                .filter(i -> !moved.get(i))
                .forEach(i -> ModelParts.copyRow(plain, i, builder));
        return builder;
    }

    private void addSemi(ModelBuilder builder, Model plain, int variable, long line) {
        double lower = plain.lower(variable);
        double upper = plain.upper(variable);
        String name = plain.variableName(variable);
        if (lower > upper) {
            source.warn(line, "the range of the semi variable %s is empty, so it can only be 0", name);
        } else if (lower <= 0 && upper >= 0) {
            source.warn(line, "the range of the semi variable %s includes 0, so it is an ordinary variable", name);
        }
        builder.setSemi(variable, lower, upper);
    }

    private void add(ModelBuilder builder, Model plain, Implication implication) throws ParseException {
        Condition condition = implication.condition();
        if (!plain.isBinary(condition.binary())) {
            throw source.error(
                    condition.line(),
                    "variable " + TextSource.quote(plain.variableName(condition.binary()))
                            + " switches an indicator, so it must be declared binary");
        }
        Linear row = implication.converse() ? negation(plain, implication.row(), condition) : implication.row();
        boolean value = condition.value() != implication.converse();
        int indicator = builder.addIndicator(implication.name(), condition.binary(), value, row.lower(), row.upper());
        if (!Double.isFinite(Arrays.stream(row.coefficients()).map(Math::abs).sum())) {
            throw source.error(condition.line(), "a coefficient is infinite");
        }
        for (int k = 0; k < row.variables().length; k++) {
            builder.addIndicatorTerm(indicator, row.variables()[k], row.coefficients()[k]);
        }
    }

    /** The opposite of an inequality is strict, which only whole activities can express. */
    private Linear negation(Model plain, Linear row, Condition condition) throws ParseException {
        boolean atMost = row.lower() == Double.NEGATIVE_INFINITY;
        if (!atMost && row.upper() != Double.POSITIVE_INFINITY
                || !Arrays.stream(row.variables()).allMatch(plain::isInteger)
                || !Arrays.stream(row.coefficients()).allMatch(value -> value == Math.rint(value))) {
            throw source.unsupported(condition.line(), Feature.EQUIVALENCE);
        }
        return atMost
                ? new Linear(row.variables(), row.coefficients(), Math.floor(row.upper()) + 1, Double.POSITIVE_INFINITY)
                : new Linear(row.variables(), row.coefficients(), Double.NEGATIVE_INFINITY, Math.ceil(row.lower()) - 1);
    }

    private void add(ModelBuilder builder, Set set, long line) throws ParseException {
        double[] weights = set.weights.toDoubleArray();
        if (weights.length > 0 && Double.isNaN(weights[0])) {
            Arrays.setAll(weights, k -> k + 1);
        }
        if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw source.error(line, "a weight of the set is infinite");
        }
        if (set.type == 2 && ModelParts.hasTies(weights)) {
            source.warn(line, "members of an %s set have equal weights; they stay in the file's order", "S2");
        }
        builder.addSos(set.name, set.type, set.members.toIntArray(), weights);
    }
}
