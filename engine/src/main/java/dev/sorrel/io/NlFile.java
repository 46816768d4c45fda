package dev.sorrel.io;

import dev.sorrel.io.internal.nl.NlHeader;
import dev.sorrel.io.internal.nl.NlReader;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * All that a solver needs of a linear {@code .nl} file, as AMPL, Pyomo and JuMP write it. {@link ModelFiles#read} gives
 * the model alone.
 */
public final class NlFile {
    /**
     * What the answer to the file must repeat.
     *
     * @param options the numbers on the first line, without their count
     * @param tolerance the number that follows them if the second is 3
     */
    public record Header(List<Integer> options, OptionalDouble tolerance, int variableCount, int rowCount) {
        /** Copies the options. */
        public Header {
            options = List.copyOf(options);
        }
    }

    private final Header header;
    private final Model model;
    private final Start start;

    private NlFile(NlReader.Content content) {
        header = summary(content.header());
        model = content.model();
        start = content.start();
    }

    /**
     * Reads a text or binary file, plain or gzipped.
     *
     * @param warnings takes one line for each thing that is left out or looks like a slip
     * @throws UnsupportedModelException if the model is not a mixed-integer linear program
     * @throws ModelFormatException if the file is malformed or beyond the limits on size
     * @throws IOException if the file cannot be read
     */
    public static NlFile read(Path file, Consumer<String> warnings) throws IOException {
        Objects.requireNonNull(warnings, "warnings");
        return new NlFile(InputFiles.read(file, warnings, source -> new NlReader(source).read()));
    }

    /** Reads the header alone, which also works for a model that {@link #read} refuses as unsupported. */
    public static Header readHeader(Path file) throws IOException {
        return summary(InputFiles.read(file, warning -> {}, NlHeader::read));
    }

    private static Header summary(NlHeader header) {
        return new Header(header.options, header.tolerance, header.variables, header.rows);
    }

    /** The header. */
    public Header header() {
        return header;
    }

    /** The model, with the file's variables and constraints in their order, and its first objective. */
    public Model model() {
        return model;
    }

    /** The initial values, of any number of variables. They need not be feasible. */
    public Start start() {
        return start;
    }
}
