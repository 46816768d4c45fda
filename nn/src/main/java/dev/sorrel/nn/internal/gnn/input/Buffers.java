package dev.sorrel.nn.internal.gnn.input;

/** Buffers that grow with some slack and never shrink, so that the steady state allocates nothing. */
public final class Buffers {
    private Buffers() {}

    /** The array itself if it is long enough, else a new one; the contents are not kept. */
    public static float[] atLeast(float[] array, int length) {
        return array.length >= length ? array : new float[padded(length)];
    }

    public static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[padded(length)];
    }

    public static int padded(int length) {
        return (int) Math.min(Integer.MAX_VALUE - 8, length + length / 4L + 16);
    }
}
