package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A binary {@code .nl} file: behind the header, a key takes one byte, an integer four and a real number eight. */
final class NlBinaryInput extends NlInput {
    private static final int HEADER_LINE_LENGTH = 8192;
    private static final int BIG_ENDIAN = 2;

    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14).flip();
    private long bufferOffset;
    private long fieldOffset;
    private int headerLines;
    private boolean inBody;

    NlBinaryInput(TextSource source) {
        super(source);
        in = source.undecoded();
    }

    static boolean opens(TextSource source) {
        String head = source.head();
        return head.length() > 2
                && head.charAt(0) == 'b'
                && "0123456789 \t\r\n".indexOf(head.charAt(1)) >= 0
                && head.charAt(2) <= '9';
    }

    @Override
    String headerLine() throws IOException {
        headerLines++;
        StringBuilder line = new StringBuilder();
        for (int c = key(); c != '\n'; c = key()) {
            if (line.append((char) c).length() > HEADER_LINE_LENGTH) {
                throw error("the line is longer than the limit of " + HEADER_LINE_LENGTH + " characters");
            }
        }
        return line.toString().trim();
    }

    @Override
    void enterBody(int arithmetic) throws ParseException {
        if (arithmetic > BIG_ENDIAN) {
            throw source.error(6, "the numbers are not in IEEE format; write the file as text");
        }
        buffer.order(arithmetic == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        inBody = true;
    }

    @Override
    int keyOrEnd() throws IOException {
        return has(1) ? buffer.get() & 0xff : END;
    }

    @Override
    void nextRecord() {}

    @Override
    int integer() throws IOException {
        return field(Integer.BYTES).getInt();
    }

    @Override
    double real() throws IOException {
        double value = field(Double.BYTES).getDouble();
        if (Double.isNaN(value)) {
            throw error("NaN is not a number");
        }
        return value;
    }

    @Override
    double integerConstant(int bytes) throws IOException {
        return bytes == Short.BYTES ? field(bytes).getShort() : integer();
    }

    @Override
    String name() throws IOException {
        byte[] letters = new byte[count(InputLimits.NAME_LENGTH)];
        field(letters.length).get(letters);
        return new String(letters, StandardCharsets.UTF_8);
    }

    private ByteBuffer field(int bytes) throws IOException {
        if (!has(bytes)) {
            throw truncated();
        }
        return buffer;
    }

    private boolean has(int bytes) throws IOException {
        fieldOffset = bufferOffset + buffer.position();
        if (buffer.remaining() < bytes) {
            bufferOffset = fieldOffset;
            buffer.compact();
            int count = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + count).flip();
        }
        return buffer.remaining() >= bytes;
    }

    @Override
    long line() {
        return inBody ? 0 : headerLines;
    }

    @Override
    ParseException error(String cause) {
        return source.error(line(), inBody ? "at byte " + fieldOffset + ": " + cause : cause);
    }
}
