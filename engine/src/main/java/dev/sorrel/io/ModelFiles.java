package dev.sorrel.io;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.io.internal.ModelParser;
import dev.sorrel.io.internal.PriorityParser;
import dev.sorrel.io.internal.lp.LpWriter;
import dev.sorrel.io.internal.mps.MpsWriter;
import dev.sorrel.io.internal.text.TextSink;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads and writes models as MPS (free or fixed) and CPLEX LP files, plain or gzipped, and reads AMPL's
 * {@code .nl} files.
 *
 * <pre>{@code
 * Model model = ModelFiles.read(Path.of("plan.mps.gz"), System.err::println);
 * ModelFiles.write(model, Path.of("plan.lp"));
 * }</pre>
 *
 * <p>Every exception's message is one line that names the file and the cause.
 */
public final class ModelFiles {
    private ModelFiles() {}

    /** Reads a model as {@link #read(Path, Consumer)} does, dropping the warnings. */
    public static Model read(Path file) throws IOException {
        return read(file, warning -> {});
    }

    /**
     * Reads a model. Format, compression and encoding are detected from the content, not from the name.
     *
     * @param warnings takes one line for each thing that other solvers may read differently or that looks like a slip
     * @throws UnsupportedModelException if the model is not a mixed-integer linear program
     * @throws ModelFormatException if the file is malformed or beyond the limits on size
     * @throws IOException if the file cannot be read
     */
    public static Model read(Path file, Consumer<String> warnings) throws IOException {
        return InputFiles.read(file, Objects.requireNonNull(warnings, "warnings"), ModelParser::parse);
    }

    /**
     * The model with the branching priorities of an ORD file, which has a variable's name and an integer on each line.
     *
     * @throws ModelFormatException if the file is malformed, or names a variable that the model lacks
     */
    public static Model readPriorities(Path file, Model model, Consumer<String> warnings) throws IOException {
        return InputFiles.read(file, warnings, source -> PriorityParser.parse(source, model));
    }

    private static boolean hasEnding(String name, String ending) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(ending) || lower.endsWith(ending + ".gz");
    }

    /**
     * Writes a model, whole or not at all, in the format that the name's ending gives: {@code .mps} or {@code .lp},
     * with {@code .gz} after it to compress. It reads back with the same numbers, and variables and rows in the same
     * order. A name that repeats, or that the format cannot hold, is replaced by a similar one.
     *
     * @throws IOException if the ending is none of these, or the file cannot be written
     */
    public static void write(Model model, Path file) throws IOException {
        boolean mps = hasEnding(file.toString(), ".mps");
        if (!mps && !hasEnding(file.toString(), ".lp")) {
            throw new IOException("cannot write " + file + ": the name must end in .mps, .lp, .mps.gz or .lp.gz");
        }
        if (mps) {
            TextSink.write(file, out -> new MpsWriter(model, out).write());
        } else {
            TextSink.write(file, out -> new LpWriter(model, out).write());
        }
    }

    /**
     * The files directly in a folder whose names end in {@code .mps}, {@code .lp} or {@code .nl}, with or without
     * {@code .gz}, in any letter case, sorted by name. Hidden files are left out.
     *
     * @throws IOException if the folder cannot be listed
     */
    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            String cause = Files.exists(folder) ? "it is a file, not a folder" : "no such folder";
            throw new IOException("cannot list " + folder + ": " + cause);
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(ModelFiles::isModelFile)
                    .sorted(Comparator.comparing(Path::toString))
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException("cannot list " + folder + ": " + AtomicFile.reason(e.getCause()), e);
        } catch (IOException e) {
            throw new IOException("cannot list " + folder + ": " + AtomicFile.reason(e), e);
        }
    }

    private static boolean isModelFile(Path file) {
        return isModelName(file.getFileName().toString()) && !Files.isDirectory(file);
    }

    /** Whether {@link #list} takes a file of this name. */
    public static boolean isModelName(String name) {
        return !name.startsWith(".") && (hasEnding(name, ".mps") || hasEnding(name, ".lp") || hasEnding(name, ".nl"));
    }
}
