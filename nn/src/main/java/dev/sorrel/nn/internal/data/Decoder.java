package dev.sorrel.nn.internal.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what {@link Encoder} wrote, trusting none of it: no count may promise more than the bytes can hold. */
final class Decoder {
    private final ByteBuffer in;

    Decoder(byte[] bytes) {
        in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static void require(boolean condition, String fault) throws IOException {
        if (!condition) {
            throw new IOException("it is damaged: " + fault);
        }
    }

    private ByteBuffer need(int bytes) throws IOException {
        require(bytes <= in.remaining(), "a record ends early");
        return in;
    }

    int position() {
        return in.position();
    }

    int remaining() {
        return in.remaining();
    }

    int getByte() throws IOException {
        return need(1).get() & 0xff;
    }

    int getCount() throws IOException {
        long value = 0;
        int next = 0x80;
        for (int shift = 0; next >= 0x80 && shift < 35; shift += 7) {
            next = getByte();
            value |= (long) (next & 0x7f) << shift;
        }
        require(next < 0x80 && value <= Integer.MAX_VALUE, "a count is too large");
        return (int) value;
    }

    /** The number of items that follow, each of a byte or more. */
    int getLength() throws IOException {
        int length = getCount();
        need(length);
        return length;
    }

    int getInt() throws IOException {
        return need(Integer.BYTES).getInt();
    }

    long getLong() throws IOException {
        return need(Long.BYTES).getLong();
    }

    float getFloat() throws IOException {
        float value = need(Float.BYTES).getFloat();
        require(Float.isFinite(value), "a number is not finite");
        return value;
    }

    double getDouble() throws IOException {
        double value = need(Double.BYTES).getDouble();
        require(Double.isFinite(value), "a number is not finite");
        return value;
    }

    String getText() throws IOException {
        byte[] encoded = new byte[getLength()];
        in.get(encoded);
        return new String(encoded, StandardCharsets.UTF_8);
    }

    /** Fills in the members, ascending, and returns how many there are. */
    int getSubset(int[] members, int total) throws IOException {
        int count = 0;
        for (int base = 0; base < total; base += 8) {
            for (int bits = getByte(); bits != 0; bits &= bits - 1) {
                int member = base + Integer.numberOfTrailingZeros(bits);
                require(member < total, "an index is out of range");
                members[count++] = member;
            }
        }
        return count;
    }

    /** Reads a run of floats into places that hold zeros; {@code scratch} has room for {@code count} numbers. */
    void getFloats(float[] values, int first, int stride, int count, int[] scratch) throws IOException {
        int form = getByte();
        require(form <= Encoder.SPARSE, "numbers are in an unknown form");
        if (form == Encoder.CONSTANT) {
            float value = getFloat();
            for (int k = 0; k < count && value != 0; k++) {
                values[first + k * stride] = value;
            }
            return;
        }
        int found = getSubset(scratch, count);
        float common = form == Encoder.FLAGS ? getFloat() : 0;
        for (int k = 0; k < found; k++) {
            values[first + scratch[k] * stride] = form == Encoder.FLAGS ? common : getFloat();
        }
    }
}
