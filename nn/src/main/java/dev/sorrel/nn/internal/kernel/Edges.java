package dev.sorrel.nn.internal.kernel;

/** The edges into each target of a half-convolution: those of target t lie at {@code begin[t] <= e < end[t]}. */
public final class Edges {
    public int targets;
    public int[] begin = {};
    public int[] end = {};
    public int[] source = {};
    public float[] feature = {};
}
