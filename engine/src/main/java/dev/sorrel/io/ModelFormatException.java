package dev.sorrel.io;

import java.io.IOException;
import java.nio.file.Path;

/** A model or solution file is malformed. The message is one line: {@code file:line: cause}. */
public class ModelFormatException extends IOException {
    private static final long serialVersionUID = 1;

    private final long line;

    ModelFormatException(Path file, long line, String cause) {
        super(located(file, line, cause));
        this.line = line;
    }

    /** The line of the fault, counted from 1; 0 if it concerns the file as a whole. */
    public long line() {
        return line;
    }

    static String located(Path file, long line, String text) {
        return file + (line > 0 ? ":" + line : "") + ": " + text;
    }
}
