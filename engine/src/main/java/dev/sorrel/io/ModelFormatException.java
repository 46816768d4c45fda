package dev.sorrel.io;

import dev.sorrel.io.internal.text.ParseException;
import java.io.IOException;

/** A model or solution file is malformed. The message is one line: {@code file:line: cause}. */
public class ModelFormatException extends IOException {
    private static final long serialVersionUID = 1;

    private final long line;

    ModelFormatException(ParseException fault) {
        super(fault.getMessage());
        line = fault.line();
    }

    /** The line of the fault, counted from 1; 0 if it concerns the file as a whole. */
    public long line() {
        return line;
    }
}
