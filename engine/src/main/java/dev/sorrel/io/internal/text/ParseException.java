package dev.sorrel.io.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** A file is malformed or unsupported. The public classes turn this into the exceptions that they document. */
public final class ParseException extends IOException {
    private static final long serialVersionUID = 1;

    private final long line;
    private final Feature unsupported;

    ParseException(Path file, long line, String cause) {
        this(located(file, line, cause), line, null);
    }

    ParseException(Path file, long line, Feature unsupported) {
        this(
                located(
                        file,
                        line,
                        unsupported.description + " are not supported; Sorrel solves mixed-integer linear programs"),
                line,
                unsupported);
    }

    private ParseException(String message, long line, Feature unsupported) {
        super(message);
        this.line = line;
        this.unsupported = unsupported;
    }

    /** The line of the fault, counted from 1; 0 if it concerns the file as a whole. */
    public long line() {
        return line;
    }

    /** What the model uses that a MILP lacks, if that is the fault. */
    public Optional<String> unsupportedFeature() {
        return unsupported == null ? Optional.empty() : Optional.of(unsupported.description);
    }

    static String located(Path file, long line, String text) {
        return file + (line > 0 ? ":" + line : "") + ": " + text;
    }
}
