package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** The BOUNDS section of an MPS file, and the default bounds of integer columns that depend on it. */
final class MpsBounds {
    private static final Set<String> WITH_VALUE = Set.of("UP", "LO", "FX", "LI", "UI");
    private static final Set<String> WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");

    private final TextSource source;
    private final ModelDraft draft;
    private final MpsFields splitter;
    private final Predicate<String> isFirstSet;
    private final BitSet marked = new BitSet();
    private final BitSet bounded = new BitSet();

    MpsBounds(TextSource source, ModelDraft draft, MpsFields splitter, Predicate<String> isFirstSet) {
        this.source = source;
        this.draft = draft;
        this.splitter = splitter;
        this.isFirstSet = isFirstSet;
    }

    void markInteger(int variable) {
        draft.builder.setInteger(variable, true);
        marked.set(variable);
    }

    /** Reads {@code type [set] column [value]}. */
    void read(String line, List<String> words) throws ParseException {
        String type = words.get(0).toUpperCase(Locale.ROOT);
        boolean semi = type.equals("SC") || type.equals("SI");
        boolean valued = WITH_VALUE.contains(type) || semi && !lacksValue(words);
        if (!valued && !semi && !WITHOUT_VALUE.contains(type)) {
            throw source.error(TextSource.quote(words.get(0))
                    + " is not a bound type (UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI)");
        }
        List<String> fields = splitter.choose(line, words, candidate -> {
            int column = columnField(candidate, valued);
            return column > 0 && draft.find(candidate.get(column)) >= 0;
        });
        if (fields == null) {
            fields = splitter.choose(line, words, candidate -> columnField(candidate, valued) > 0);
        }
        if (fields == null) {
            List<String> blamed = splitter.likeliest(line, words);
            throw source.error(
                    blamed.size() == 4
                            ? Numbers.complaint(blamed.get(3))
                            : "expected a bound type, a set name, a column" + (valued ? " and a number" : "")
                                    + " but found " + TextSource.quote(line.strip()));
        }
        int column = columnField(fields, valued);
        if (column == 1 || isFirstSet.test(fields.get(1))) {
            int variable = draft.declaredVariable(source.lineNumber(), fields.get(column));
            apply(type, variable, valued ? Numbers.parse(fields.get(column + 1)) : Double.POSITIVE_INFINITY);
            if (semi) {
                draft.specials.addSemi(source.lineNumber(), variable);
            }
            if (semi && !valued) {
                source.warn(source.lineNumber(), "the semi variable %s is given no upper bound", fields.get(column));
            }
        }
    }

    /** Whether the line ends with its column. */
    private boolean lacksValue(List<String> words) {
        boolean endsInColumn = draft.find(words.get(words.size() - 1)) >= 0;
        return words.size() == 2 || words.size() == 3 && endsInColumn && draft.find(words.get(1)) < 0;
    }

    /** Where the column's name stands; 0 if the fields are no bound. */
    private int columnField(List<String> fields, boolean valued) {
        boolean endsInNumber = !Double.isNaN(Numbers.parse(fields.get(fields.size() - 1)));
        return switch (fields.size()) {
            case 2 -> valued ? 0 : 1;
            case 3 -> {
                if (valued) {
                    boolean lacksValue = draft.find(fields.get(1)) < 0 && draft.find(fields.get(2)) >= 0;
                    yield endsInNumber && !lacksValue ? 1 : 0;
                }
                yield endsInNumber && draft.find(fields.get(2)) < 0 && draft.find(fields.get(1)) >= 0 ? 1 : 2;
            }
            case 4 -> endsInNumber ? 2 : 0;
            default -> 0;
        };
    }

    private void apply(String type, int variable, double value) {
        bounded.set(variable);
        switch (type) {
            case "LO", "LI", "FX" -> draft.setLower(variable, value);
            case "MI", "FR" -> draft.setLower(variable, Double.NEGATIVE_INFINITY);
            case "BV" -> draft.setLower(variable, 0);
            default -> {}
        }
        switch (type) {
            case "UP", "UI", "FX", "SC", "SI" -> draft.setUpper(source.lineNumber(), variable, value);
            case "PL", "FR" -> draft.setUpper(source.lineNumber(), variable, Double.POSITIVE_INFINITY);
            case "BV" -> draft.setUpper(source.lineNumber(), variable, 1);
            default -> {}
        }
        if (type.equals("LI") || type.equals("UI") || type.equals("BV") || type.equals("SI")) {
            draft.builder.setInteger(variable, true);
        }
    }

    Model finish() throws ParseException {
        marked.andNot(bounded);
        for (int j = marked.nextSetBit(0); j >= 0; j = marked.nextSetBit(j + 1)) {
            draft.builder.setUpper(j, 1);
        }
        Model model = draft.build();
        if (!marked.isEmpty()) {
            source.warn(
                    0,
                    "integer columns without bounds are binary, as in SCIP: " + marked.cardinality()
                            + " here, the first being %s",
                    model.variableName(marked.nextSetBit(0)));
        }
        return model;
    }
}
