package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.layout.Names;
import dev.sorrel.io.internal.lp.LpNames;
import dev.sorrel.io.internal.mps.MpsNames;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The values of a solution file being read, whatever its format. */
final class StartDraft {
    /** Files round the objective that they state, and the values that make it up. */
    private static final double OBJECTIVE_TOLERANCE = 1e-6;

    final Model model;
    private final TextSource source;
    private final boolean skipsUnknown;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<String, Integer> convertedIndices = new HashMap<>();
    private final double[] values;
    private final BitSet given = new BitSet();
    private double objectiveOfNonzeros = Double.NaN;
    private boolean showsGaps;
    private boolean skippedAny;

    StartDraft(Model model, TextSource source, boolean skipsUnknown) {
        this.skipsUnknown = skipsUnknown;
        this.model = model;
        this.source = source;
        values = new double[model.variableCount()];
        index(Names::word, indices);
    }

    private void index(UnaryOperator<String> legalize, Map<String, Integer> map) {
        String[] names = Names.distinct(values.length, model::variableName, legalize);
        for (int j = 0; j < names.length; j++) {
            map.putIfAbsent(names[j], j);
        }
    }

    /** The variable of this name in the model, or else in a file that Sorrel wrote of it; -1 if there is none. */
    int find(String name) {
        Integer index = indices.get(name);
        if (index == null && convertedIndices.isEmpty()) {
            index(LpNames::legal, convertedIndices);
            index(MpsNames::legal, convertedIndices);
        }
        return index != null ? index : convertedIndices.getOrDefault(name, -1);
    }

    /** Whether the name is one that Sorrel's own solution files use. */
    boolean isOwnName(String name) {
        return indices.containsKey(name);
    }

    void set(long line, String name, String number) throws ParseException {
        int variable = find(Names.word(name));
        if (variable >= 0) {
            set(line, variable, number);
        } else if (skipsUnknown) {
            source.warn(line, "the model has no variable %s; its value is left out", name);
            skippedAny = true;
            // The variable may have been renamed, so one that is not listed need not be 0.
            noteGap();
        } else {
            throw source.error(line, "the model has no variable " + TextSource.quote(name));
        }
    }

    void set(long line, int variable, String number) throws ParseException {
        double value = Numbers.parse(number);
        if (Double.isFinite(value) && !given.get(variable)) {
            given.set(variable);
            values[variable] = value;
            showsGaps |= value == 0;
            return;
        }
        String name = TextSource.quote(model.variableName(variable));
        if (number.isEmpty() || Double.isFinite(value)) {
            throw source.error(line, "variable " + name + (number.isEmpty() ? " has no value" : " is listed twice"));
        }
        throw source.error(
                line, Double.isNaN(value) ? Numbers.complaint(number) : "the value of " + name + " is infinite");
    }

    /** The file shows that it leaves some values unknown. */
    void noteGap() {
        showsGaps = true;
    }

    /** The file is of a kind that leaves out zeros, and states this objective. */
    void omitsZeros(String objective) {
        objectiveOfNonzeros = Numbers.parse(objective);
    }

    boolean isEmpty() {
        return given.isEmpty();
    }

    ParseException noSolution(long line) {
        return source.error(line, "the file says that there is no solution");
    }

    /** A file that lists a zero, or whose values miss its own objective, has left out more than zeros. */
    Start build() throws ParseException {
        if (skippedAny && isEmpty()) {
            throw source.error(0, "the file names no variable of the model");
        }
        double error = Math.abs(model.objective(values) - objectiveOfNonzeros);
        if (!showsGaps && error <= OBJECTIVE_TOLERANCE * Math.max(1, Math.abs(objectiveOfNonzeros))) {
            return Start.of(values);
        }
        int[] variables = given.stream().toArray();
        return Start.of(
                variables, Arrays.stream(variables).mapToDouble(j -> values[j]).toArray());
    }
}
