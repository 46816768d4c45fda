package dev.sorrel.nn.internal.kernel;

/** The three terms of a message, or their gradients: a row for each target, one for each source, and edge weights. */
public final class Messages {
    public float[] left = {};
    public float[] right = {};
    public float[] w = {};

    /** Added to each edge feature first, since folding it into a bias would cancel digits. */
    public float shift;
}
