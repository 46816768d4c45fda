package dev.sorrel.io;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads and writes models as MPS (free or fixed) and CPLEX LP files, plain or gzipped.
 *
 * <pre>{@code
 * Model model = ModelFiles.read(Path.of("plan.mps.gz"), System.err::println);
 * ModelFiles.write(model, Path.of("plan.lp"));
 * }</pre>
 *
 * <p>Every exception's message is one line that names the file and the cause.
 */
public final class ModelFiles {
    private static final Pattern EXTENSION = Pattern.compile("(?is).*\\.(mps|lp)(\\.gz)?");
    private static final Pattern NAME_COMMENT = Pattern.compile("(?is)\\\\\\s*(?:Problem name\\s*:|Model )(.*)");
    private static final Pattern MAXIMIZE_COMMENT = Pattern.compile("(?i)\\*\\s*SENSE:\\s*Max");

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
        return TextSource.read(file, Limits.DEFAULT, Objects.requireNonNull(warnings, "warnings"), ModelFiles::parse);
    }

    /** The first line that is not a comment tells the format. */
    static Model parse(TextSource source) throws IOException {
        String name = "";
        long maximizeComment = 0;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            String text = line.trim();
            Matcher nameComment = NAME_COMMENT.matcher(text);
            if (nameComment.matches()) {
                name = nameComment.group(1).strip();
            } else if (MAXIMIZE_COMMENT.matcher(text).lookingAt()) {
                maximizeComment = source.lineNumber();
            } else if (!text.isEmpty() && text.charAt(0) != '\\' && !MpsFields.opensComment(text)) {
                source.pushBack(line);
                return MpsSection.named(MpsFields.words(text).get(0)) != null
                        ? new MpsReader(source).read(maximizeComment)
                        : new LpReader(source, name).read();
            }
        }
        throw source.error(0, "the file is empty, or holds only comments");
    }

    /**
     * Writes a model, whole or not at all, in the format that the name's ending gives: {@code .mps} or {@code .lp},
     * with {@code .gz} after it to compress. It reads back with the same numbers, and variables and rows in the same
     * order. A name that repeats, or that the format cannot hold, is replaced by a similar one.
     *
     * @throws IOException if the ending is none of these, or the file cannot be written
     */
    public static void write(Model model, Path file) throws IOException {
        Matcher extension = EXTENSION.matcher(file.toString());
        if (!extension.matches()) {
            throw new IOException("cannot write " + file + ": the name must end in .mps, .lp, .mps.gz or .lp.gz");
        }
        if (extension.group(1).equalsIgnoreCase("mps")) {
            TextSink.write(file, out -> new MpsWriter(model, out).write());
        } else {
            TextSink.write(file, out -> new LpWriter(model, out).write());
        }
    }

    /**
     * The files directly in a folder whose names end in {@code .mps}, {@code .lp}, {@code .mps.gz} or {@code .lp.gz}
     * in any letter case, sorted by name. Hidden files are left out.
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
        return !name.startsWith(".") && EXTENSION.matcher(name).matches();
    }
}
