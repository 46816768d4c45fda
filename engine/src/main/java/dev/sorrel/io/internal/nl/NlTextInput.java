package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;

/** An {@code .nl} file as text: a record is a line, and {@code #} opens a comment. */
final class NlTextInput extends NlInput {
    private String line = "";
    private int position;
    private int fieldStart;

    NlTextInput(TextSource source) {
        super(source);
    }

    @Override
    String headerLine() throws IOException {
        nextRecord();
        position = line.length();
        return line.trim();
    }

    @Override
    int keyOrEnd() throws IOException {
        return advance() ? line.charAt(position++) : END;
    }

    @Override
    void nextRecord() throws IOException {
        if (!advance()) {
            throw truncated();
        }
    }

    private boolean advance() throws IOException {
        if (atField()) {
            throw error("expected the end of the line but found " + TextSource.quote(line.substring(position)));
        }
        do {
            String following = source.nextLine();
            line = following == null ? "" : following;
            position = 0;
            if (following == null) {
                return false;
            }
        } while (!atField());
        if (source.lacksLineEnd() && line.indexOf('#') < 0) {
            source.warn(line(), "the last line, %s, has no line end; check that the file is complete", line);
        }
        return true;
    }

    private boolean atField() {
        while (position < line.length() && line.charAt(position) <= ' ') {
            position++;
        }
        return position < line.length() && line.charAt(position) != '#';
    }

    private void takeField(String expected) throws ParseException {
        if (!atField()) {
            throw error("expected " + expected + " but the line ends");
        }
        fieldStart = position;
        while (position < line.length() && line.charAt(position) > ' ' && line.charAt(position) != '#') {
            position++;
        }
    }

    @Override
    int integer() throws ParseException {
        takeField("a whole number");
        try {
            return Integer.parseInt(line, fieldStart, position, 10);
        } catch (NumberFormatException e) {
            throw error("expected a whole number of 32 bits but found "
                    + TextSource.quote(line.substring(fieldStart, position)));
        }
    }

    @Override
    double real() throws ParseException {
        takeField("a number");
        double value = Numbers.parse(line, fieldStart, position);
        if (Double.isNaN(value)) {
            throw error(Numbers.complaint(line.substring(fieldStart, position)));
        }
        return value;
    }

    @Override
    double integerConstant(int bytes) throws ParseException {
        return real();
    }

    @Override
    String name() throws ParseException {
        takeField("a name");
        return source.checkedName(line.substring(fieldStart, position));
    }

    @Override
    long line() {
        return source.lineNumber();
    }

    @Override
    ParseException error(String cause) {
        return source.error(cause);
    }
}
