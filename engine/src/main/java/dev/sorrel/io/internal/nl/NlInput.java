package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;

/** The records of an {@code .nl} file. Text and binary files hold the same fields in the same order. */
abstract class NlInput {
    static final int END = -1;

    final TextSource source;

    NlInput(TextSource source) {
        this.source = source;
    }

    static NlInput of(TextSource source) {
        return NlBinaryInput.opens(source) ? new NlBinaryInput(source) : new NlTextInput(source);
    }

    /** The next line of the header, which is text in either form. */
    abstract String headerLine() throws IOException;

    /** Ends the header, which says how the machine that wrote the file stores numbers. */
    void enterBody(int arithmetic) throws ParseException {}

    /** Moves to the next record and takes the character that opens it; {@link #END} if there is none. */
    abstract int keyOrEnd() throws IOException;

    /** Moves to the next record, which holds only numbers. */
    abstract void nextRecord() throws IOException;

    abstract int integer() throws IOException;

    /** Any number but NaN. */
    abstract double real() throws IOException;

    /** An integer that takes two or four bytes in a binary file, and has any size in a text file. */
    abstract double integerConstant(int bytes) throws IOException;

    abstract String name() throws IOException;

    /** The line that was read last; 0 where there are no lines. */
    abstract long line();

    /** A fault at the place that was read last. */
    abstract ParseException error(String cause);

    final int key() throws IOException {
        int key = keyOrEnd();
        if (key == END) {
            throw truncated();
        }
        return key;
    }

    /** An integer from 0 to below {@code count}. */
    final int index(int count, String what) throws IOException {
        int index = integer();
        if (index < 0 || index >= count) {
            throw error("there is no " + what + " " + index + "; the header declares " + count);
        }
        return index;
    }

    /** The number of records that follow. */
    final int count(int most) throws IOException {
        int count = integer();
        if (count < 0 || count > most) {
            throw error("the count " + count + " is not between 0 and " + most);
        }
        return count;
    }

    final double finite(double value, String what) throws ParseException {
        if (!Double.isFinite(value)) {
            throw error(what + " is infinite");
        }
        return value;
    }

    final ParseException unexpected(int key, String expected) {
        return error("expected " + expected + " but found " + TextSource.quote(Character.toString(key)));
    }

    final ParseException truncated() {
        return error("the file ends too early; it may be truncated");
    }

    final ParseException unsupported(Feature feature) {
        return source.unsupported(line(), feature);
    }
}
