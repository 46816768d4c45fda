package dev.sorrel.io.internal.text;

/**
 * How much input a reader accepts.
 *
 * @param bytes the size of the text, after decompression
 * @param lineLength characters in one line
 * @param expansion text bytes for each compressed byte
 * @param expansionFloor text bytes up to which any expansion is allowed
 */
public record InputLimits(long bytes, int lineLength, int expansion, long expansionFloor) {
    public static final InputLimits DEFAULT = new InputLimits(16L << 30, 1 << 27, 200, 16L << 20);
    public static final int NAME_LENGTH = 4096;
    /** Rows, variables and nonzeros, each; it keeps every array within Java's index range. */
    public static final int ENTRIES = 1_000_000_000;
}
