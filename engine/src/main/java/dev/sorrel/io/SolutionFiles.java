package dev.sorrel.io;

import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Writes solutions in SCIP's {@code .sol} format: the objective value, then a line for each nonzero variable with its
 * name and value. Blanks in names become underscores, as in SCIP, and a repeated name gets a suffix. Reads those of
 * SCIP, Gurobi, MIPLIB, HiGHS, CBC and CPLEX, and plain lists of names and values; the content tells the format.
 */
public final class SolutionFiles {
    private static final int NAME_WIDTH = 32;

    /** SCIP writes its starts like its solutions, but with the integers only. */
    private static final Pattern MIP_START = Pattern.compile("(?is).*\\.mst(\\.gz)?");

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
     * {@link Model#check} to say.
     *
     * @throws ModelFormatException if the file is malformed, holds no solution or names a variable that the model lacks
     * @throws IOException if the file cannot be read
     */
    public static double[] read(Model model, Path file) throws IOException {
        return readStart(file, model).valuesOrZero(model);
    }

    /**
     * Reads a solution that may be partial. A variable that the file does not list is 0 if the file is of a kind that
     * leaves out zeros, lists no zero, and states the objective that its values give. Otherwise, and in an
     * {@code .mst} file, it has no value.
     *
     * @throws ModelFormatException if the file is malformed, holds no solution or names a variable that the model lacks
     * @throws IOException if the file cannot be read
     */
    public static Start readStart(Path file, Model model) throws IOException {
        return TextSource.read(file, Limits.DEFAULT, warning -> {}, source -> {
            StartDraft start = new StartDraft(model, source);
            if (MIP_START.matcher(file.toString()).matches()) {
                start.noteGap();
            }
            return parse(start, source);
        });
    }

    /** The first line that is neither blank nor a comment tells the format. */
    private static Start parse(StartDraft start, TextSource source) throws IOException {
        boolean empty = true;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            String text = line.trim();
            empty &= text.isEmpty();
            boolean entry = PlainSolution.isEntry(MpsFields.words(text), start);
            if (!entry && (text.isEmpty() || text.startsWith("#"))) {
                continue;
            }
            source.pushBack(line);
            if (!entry && HighsSolution.opensWith(text)) {
                new HighsSolution(source, start).read();
            } else if (!entry && CplexSolution.opensWith(text)) {
                new CplexSolution(source, start).read();
            } else if (!entry && CbcSolution.opensWith(text, start)) {
                new CbcSolution(source, start).read();
            } else {
                new PlainSolution(source, start).read();
            }
            return start.build();
        }
        if (empty) {
            throw source.error(0, "the file is empty");
        }
        return start.build();
    }

    private static String[] names(Model model) {
        return Names.distinct(model.variableCount(), model::variableName, Names::word);
    }

    private static String padded(String name) {
        return name + " ".repeat(1 + Math.max(0, NAME_WIDTH - name.length()));
    }
}
