package dev.sorrel.io;

import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads and writes solutions in SCIP's {@code .sol} format: the objective value, then a line for each nonzero variable
 * with its name and value. Blanks in names become underscores, as in SCIP, and a repeated name gets a suffix.
 */
public final class SolutionFiles {
    private static final int NAME_WIDTH = 32;
    private static final Pattern HEADER = Pattern.compile("(?i)solution status:|objective value:|=obj=|log started");
    private static final Pattern NO_SOLUTION = Pattern.compile("(?i)no solution available|=infeas=");

    /** SCIP skips a line that starts like this, so such a name is indented. */
    private static final Pattern SKIPPED_BY_SCIP = Pattern.compile("(?i)name|endata|=obj=");

    private SolutionFiles() {}

    /**
     * Writes a solution, whole or not at all; gzipped if the name ends in {@code .gz}.
     *
     * @param values one finite value for each variable of the model
     * @throws IllegalArgumentException if the values are not that
     * @throws IOException if the file cannot be written
     */
    public static void write(Model model, double[] values, Path file) throws IOException {
        if (values.length != model.variableCount()) {
            throw new IllegalArgumentException(
                    values.length + " values given for a model of " + model.variableCount() + " variables");
        }
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a solution's values must be finite");
        }
        String[] names = names(model);
        TextSink.write(file, out -> {
            out.write(padded("objective value:") + Numbers.format(model.objective(values)) + "\n");
            for (int j = 0; j < values.length; j++) {
                if (values[j] != 0) {
                    out.write(SKIPPED_BY_SCIP.matcher(names[j]).lookingAt() ? " " : "");
                    out.write(padded(names[j]) + Numbers.format(values[j]) + " \t(obj:" + Numbers.format(model.cost(j))
                            + ")\n");
                }
            }
        });
    }

    /**
     * Reads the values of the model's variables; one that the file does not list is 0. Whether they are feasible is for
     * {@link Model#check} to say. The like formats of Gurobi and MIPLIB are read too.
     *
     * @throws ModelFormatException if the file is malformed, holds no solution or names a variable that the model lacks
     * @throws IOException if the file cannot be read
     */
    public static double[] read(Model model, Path file) throws IOException {
        return TextSource.read(file, Limits.DEFAULT, warning -> {}, source -> parse(model, source));
    }

    private static double[] parse(Model model, TextSource source) throws IOException {
        String[] names = names(model);
        Map<String, Integer> indices = new HashMap<>();
        for (int j = 0; j < names.length; j++) {
            indices.put(names[j], j);
        }
        double[] values = new double[names.length];
        BitSet given = new BitSet();
        boolean empty = true;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            List<String> words = MpsFields.words(line);
            if (words.isEmpty()) {
                continue;
            }
            empty = false;
            Integer variable = indices.get(words.get(0));
            double value = words.size() < 2 ? Double.NaN : Numbers.parse(words.get(1));
            if (variable != null && Double.isFinite(value)) {
                if (given.get(variable)) {
                    throw source.error("variable " + TextSource.quote(words.get(0)) + " is listed twice");
                }
                if (words.size() > 2 && "(#".indexOf(words.get(2).charAt(0)) < 0) {
                    throw source.error("expected a name and one value but found " + TextSource.quote(line.strip()));
                }
                given.set(variable);
                values[variable] = value;
            } else if (NO_SOLUTION.matcher(line.strip()).lookingAt()) {
                throw source.error("the file says that there is no solution");
            } else if (!words.get(0).startsWith("#")
                    && !HEADER.matcher(line.strip()).lookingAt()) {
                throw source.error(complaint(words, variable != null, value));
            }
        }
        if (empty) {
            throw source.error(0, "the file is empty");
        }
        return values;
    }

    private static String complaint(List<String> words, boolean known, double value) {
        String name = TextSource.quote(words.get(0));
        if (!known) {
            return "the model has no variable " + name;
        }
        if (words.size() < 2) {
            return "variable " + name + " has no value";
        }
        return Double.isNaN(value) ? Numbers.complaint(words.get(1)) : "the value of " + name + " is infinite";
    }

    private static String[] names(Model model) {
        return Names.distinct(model.variableCount(), model::variableName, Names::word);
    }

    private static String padded(String name) {
        return name + " ".repeat(1 + Math.max(0, NAME_WIDTH - name.length()));
    }
}
