package dev.sorrel.io;

import dev.sorrel.io.internal.solution.SolutionParser;
import dev.sorrel.io.internal.solution.SolutionWriter;
import dev.sorrel.io.internal.text.TextSink;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Writes solutions in SCIP's {@code .sol} format: the objective value, then a line for each nonzero variable with its
 * name and value. Blanks in names become underscores, as in SCIP, and a repeated name gets a suffix. Reads those of
 * SCIP, Gurobi, MIPLIB, HiGHS, CBC and CPLEX, and plain lists of names and values; the content tells the format.
 */
public final class SolutionFiles {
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
        TextSink.write(file, out -> SolutionWriter.write(model, values, out));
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
        return InputFiles.read(file, warning -> {}, source -> SolutionParser.parse(source, model, false));
    }

    /**
     * Reads a start as {@link #readStart(Path, Model)} does, but leaves out the variables that the model lacks, as when
     * the start comes from an earlier version of the model.
     *
     * @param warnings takes a line for each of the first few variables that are left out
     * @throws ModelFormatException if the file is malformed, holds no solution or names only such variables
     * @throws IOException if the file cannot be read
     */
    public static Start readStart(Path file, Model model, Consumer<String> warnings) throws IOException {
        Objects.requireNonNull(warnings, "warnings");
        return InputFiles.read(file, warnings, source -> SolutionParser.parse(source, model, true));
    }
}
