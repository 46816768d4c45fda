package dev.sorrel.io.internal.text;

import dev.sorrel.internal.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A text file as numbered lines, with the errors and warnings that refer to them. All readers start here. */
public final class TextSource {
    private static final int WARNINGS_OF_A_KIND = 5;
    private static final int QUOTED_LENGTH = 60;

    /** Turns the lines into a value. */
    public interface Parser<T> {
        T parse(TextSource source) throws IOException;
    }

    private final Path file;
    private final InputStream bytes;
    private final String head;
    private final Reader reader;
    private final int maxLineLength;
    private final Consumer<String> warnings;
    private final Map<String, Integer> warningCounts = new HashMap<>();
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int filled;
    private boolean afterReturn;
    private boolean lacksLineEnd;
    private long lineNumber;
    private String pushedBack;

    private TextSource(Path file, InputStream bytes, String head, int maxLineLength, Consumer<String> warnings) {
        this.file = file;
        this.bytes = bytes;
        this.head = head;
        reader = TextDecoder.open(bytes, head);
        this.maxLineLength = maxLineLength;
        this.warnings = warnings;
    }

    public static <T> T read(Path file, InputLimits limits, Consumer<String> warnings, Parser<T> parser)
            throws IOException {
        try (ByteSource bytes = new ByteSource(file, limits)) {
            return parser.parse(new TextSource(file, bytes, bytes.unpack(), limits.lineLength(), warnings));
        } catch (ParseException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + AtomicFile.reason(e), e);
        }
    }

    /** The next line, or null at the end. Tabs stay; every other kind of blank has become a space. */
    public String nextLine() throws IOException {
        if (pushedBack != null) {
            String line = pushedBack;
            pushedBack = null;
            return line;
        }
        StringBuilder earlierPart = null;
        while (position < filled || refill()) {
            if (afterReturn) {
                afterReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
                continue;
            }
            int start = position;
            skipToLineEnd();
            int length = position - start;
            if (length + (earlierPart == null ? 0 : earlierPart.length()) > maxLineLength) {
                throw error(lineNumber + 1, "the line is longer than the limit of " + maxLineLength + " characters");
            }
            if (position < filled) {
                afterReturn = buffer[position++] == '\r';
                lineNumber++;
                return earlierPart == null
                        ? new String(buffer, start, length)
                        : earlierPart.append(buffer, start, length).toString();
            }
            earlierPart = (earlierPart == null ? new StringBuilder() : earlierPart).append(buffer, start, length);
        }
        if (earlierPart == null) {
            return null;
        }
        lineNumber++;
        lacksLineEnd = true;
        return earlierPart.toString();
    }

    /** Whether the file ended in the middle of the line just read. */
    public boolean lacksLineEnd() {
        return lacksLineEnd;
    }

    public Path file() {
        return file;
    }

    /** The content's first bytes, one to a character. */
    public String head() {
        return head;
    }

    /** The content, for a format that is not text. It takes the place of {@link #nextLine}. */
    public InputStream undecoded() {
        return bytes;
    }

    private void skipToLineEnd() throws ParseException {
        int k = position;
        for (; k < filled; k++) {
            char c = buffer[k];
            if (c < ' ' || c > '~') {
                if (c == '\n' || c == '\r') {
                    break;
                }
                if (c == 0) {
                    throw error(lineNumber + 1, "found a zero byte; this is not a text file");
                }
                if (c != '\t' && isBlank(c)) {
                    buffer[k] = ' ';
                }
            }
        }
        position = k;
    }

    private boolean refill() throws IOException {
        position = 0;
        filled = Math.max(reader.read(buffer, 0, buffer.length), 0);
        return filled > 0;
    }

    /** Blanks include no-break and zero-width spaces, byte-order marks and the end-of-file mark of DOS. */
    public static boolean isBlank(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b || c == 0x1a;
    }

    /** Has {@link #nextLine} return the line just read once more. */
    public void pushBack(String line) {
        pushedBack = line;
    }

    /** The name, if it is within the limit; it must come from the line just read. */
    public String checkedName(String name) throws ParseException {
        if (name.length() > InputLimits.NAME_LENGTH) {
            throw error("the name " + quote(name) + " is longer than the limit of " + InputLimits.NAME_LENGTH
                    + " characters");
        }
        return name;
    }

    public long lineNumber() {
        return lineNumber;
    }

    public ParseException error(String cause) {
        return error(lineNumber, cause);
    }

    public ParseException error(long line, String cause) {
        return new ParseException(file, line, cause);
    }

    public ParseException unsupported(long line, Feature feature) {
        return new ParseException(file, line, feature);
    }

    /** Warns about a line; {@code %s} in the template stands for the quoted subject. */
    public void warn(long line, String template, String subject) {
        int count = warningCounts.merge(template, 1, Integer::sum);
        if (count <= WARNINGS_OF_A_KIND) {
            String text = template.replace("%s", quote(subject))
                    + (count == WARNINGS_OF_A_KIND ? " (further warnings of this kind are not shown)" : "");
            warnings.accept(ParseException.located(file, line, text));
        }
    }

    /** Text from the file, made fit for a one-line message. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
    }
}
