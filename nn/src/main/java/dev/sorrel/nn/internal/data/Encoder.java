package dev.sorrel.nn.internal.data;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes the little-endian values that {@link Decoder} reads. */
final class Encoder {
    /** The forms of a run of floats. */
    static final int CONSTANT = 0;

    static final int FLAGS = 1;
    static final int SPARSE = 2;

    private byte[] bytes = new byte[256];
    private int size;

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }

    Encoder putByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    /** A number that is not negative, seven bits to a byte. */
    Encoder putCount(int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            putByte(rest | 0x80);
        }
        return putByte(rest);
    }

    Encoder putInt(int value) {
        return putByte(value).putByte(value >> 8).putByte(value >> 16).putByte(value >> 24);
    }

    Encoder putLong(long value) {
        return putInt((int) value).putInt((int) (value >> 32));
    }

    Encoder putFloat(float value) {
        return putInt(Float.floatToIntBits(value));
    }

    Encoder putDouble(double value) {
        return putLong(Double.doubleToLongBits(value));
    }

    Encoder putBytes(byte[] values) {
        reserve(values.length);
        System.arraycopy(values, 0, bytes, size, values.length);
        size += values.length;
        return this;
    }

    Encoder putText(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        return putCount(encoded.length).putBytes(encoded);
    }

    /** Some of the numbers below {@code total}, as one bit for each. */
    void putSubset(int[] members, int count, int total) {
        byte[] bits = new byte[(total + 7) / 8];
        for (int k = 0; k < count; k++) {
            bits[members[k] >> 3] |= (byte) (1 << (members[k] & 7));
        }
        putBytes(bits);
    }

    /** A strided run of floats, without loss: as one value, as flags for one value, or as flags and the nonzeros. */
    void putFloats(float[] values, int first, int stride, int count) {
        int[] nonzero = new int[count];
        int found = 0;
        float common = 0;
        boolean same = true;
        for (int k = 0; k < count; k++) {
            float value = values[first + k * stride];
            if (value != 0) {
                same &= found == 0 || value == common;
                common = value;
                nonzero[found++] = k;
            }
        }
        boolean constant = same && (found == 0 || found == count);
        putByte(constant ? CONSTANT : same ? FLAGS : SPARSE);
        if (!constant) {
            putSubset(nonzero, found, count);
        }
        if (same) {
            putFloat(common);
        }
        for (int k = 0; k < found && !same; k++) {
            putFloat(values[first + nonzero[k] * stride]);
        }
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }
}
