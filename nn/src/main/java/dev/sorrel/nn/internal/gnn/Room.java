package dev.sorrel.nn.internal.gnn;

/** Buffers that grow with some slack and never shrink, so that the steady state allocates nothing. */
final class Room {
    private Room() {}

    /** The array itself if it is long enough, else a new one; the contents are not kept. */
    static float[] atLeast(float[] array, int length) {
        return array.length >= length ? array : new float[padded(length)];
    }

    static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[padded(length)];
    }

    static int padded(int length) {
        return (int) Math.min(Integer.MAX_VALUE - 8, length + length / 4L + 16);
    }
}
