package dev.sorrel.nn.internal.kernel.opencl;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A list of steps for the device, each of which is one launch over all work items. Arguments are offsets into the
 * device's arena of floats, or into its indices where the name says so. Matrices have {@code WIDTH} columns.
 */
public final class Program {
    /** In place of a bias: start from zero. */
    public static final int NONE = -1;

    static final int STEP_LENGTH = 12;

    static final int LOAD_WEIGHTS = 0;
    static final int LOAD_INPUTS = 1;
    static final int LOAD_SEEDS = 2;
    static final int PRODUCT = 3;
    static final int REDUCE = 4;
    static final int MASK = 5;
    static final int GATHER = 6;
    static final int SCATTER = 7;
    static final int OUTPUT = 8;
    static final int MESSAGES = 9;
    static final int MESSAGES_TO_TARGETS = 10;
    static final int MESSAGES_TO_SOURCES = 11;

    private static final int SHORTEST_SLICE = 256;
    private static final int MOST_SLICES = 128;

    /** Edges grouped by node: the first two offsets are into the indices, the third into the arena. */
    public record Adjacency(int nodes, int start, int neighbour, int feature) {}

    /** The three terms of a message. */
    public record Terms(int left, int right, int w) {}

    private final IntArrayList words = new IntArrayList();

    /** The floats of scratch space that {@link #weightGradient} needs for up to this many rows. */
    public static int scratch(int rows) {
        return Math.min(MOST_SLICES, rows / SHORTEST_SLICE + 1) * WIDTH * WIDTH;
    }

    public int steps() {
        return words.size() / STEP_LENGTH;
    }

    public void loadWeights(int count, int to) {
        step(LOAD_WEIGHTS, count, to);
    }

    public void loadInputs(int count, int to) {
        step(LOAD_INPUTS, count, to);
    }

    public void loadSeeds(int count, int to) {
        step(LOAD_SEEDS, count, to);
    }

    /** out = x·w + bias, then ReLU if asked. */
    public void linear(int x, int rows, int depth, int w, int bias, boolean relu, int out) {
        step(PRODUCT, rows, x, depth, 1, depth, depth, w, bias, 0, relu ? 1 : 0, out);
    }

    /** out += x·w, then ReLU if asked. */
    public void addProduct(int x, int rows, int w, boolean relu, int out) {
        step(PRODUCT, rows, x, WIDTH, 1, WIDTH, WIDTH, w, out, WIDTH, relu ? 1 : 0, out);
    }

    /** Sets part of the gradient buffer to xᵀ·dy: slices of rows are summed side by side, then added in order. */
    public void weightGradient(int x, int rows, int depth, int dy, int scratch, int to) {
        reduction(x, depth, rows, depth, dy, scratch, to);
    }

    /** Sets part of the gradient buffer to the column sums of dy, given the place of a float that is 1. */
    public void biasGradient(int one, int rows, int dy, int scratch, int to) {
        reduction(one, 0, rows, 1, dy, scratch, to);
    }

    private void reduction(int x, int across, int rows, int depth, int dy, int scratch, int to) {
        int slice = Math.max(SHORTEST_SLICE, (rows + MOST_SLICES - 1) / MOST_SLICES);
        step(PRODUCT, depth, x, 1, across, rows, slice, dy, NONE, 0, 0, scratch);
        step(REDUCE, depth * WIDTH, scratch, (rows + slice - 1) / slice, to);
    }

    /** Copies one float of the arena into the gradient buffer. */
    public void report(int from, int to) {
        step(REDUCE, 1, from, 1, to);
    }

    /** Zeroes dy wherever y is not positive. */
    public void reluBackward(int y, int rows, int dy) {
        step(MASK, rows * WIDTH, y, dy);
    }

    /** to[i] = from[index[i]]. */
    public void gather(int from, int index, int rows, int to) {
        step(GATHER, rows * WIDTH, from, index, to);
    }

    /** to[index[i]] += from[i], for distinct indices. */
    public void scatter(int from, int index, int rows, int to) {
        step(SCATTER, rows * WIDTH, from, index, to);
    }

    /** Sets the output buffer to x·w for a single column w. */
    public void output(int x, int rows, int w) {
        step(OUTPUT, rows, x, w);
    }

    public void sumMessages(Adjacency byTarget, Terms terms, int sums) {
        messages(MESSAGES, byTarget, terms, NONE, sums, NONE);
    }

    /** Sets the gradient of each target's term, and each target's share in that of the edge weights. */
    public void targetGradients(Adjacency byTarget, Terms terms, int dSums, int dLeft, int dEdge) {
        messages(MESSAGES_TO_TARGETS, byTarget, terms, dSums, dLeft, dEdge);
    }

    /** Sets the gradient of each source's term by gathering over the transposed edges, so no atomics are needed. */
    public void sourceGradients(Adjacency bySource, Terms terms, int dSums, int dRight) {
        messages(MESSAGES_TO_SOURCES, bySource, terms, dSums, dRight, NONE);
    }

    private void messages(int code, Adjacency edges, Terms terms, int dSums, int out, int second) {
        step(
                code,
                edges.nodes(),
                edges.start(),
                edges.neighbour(),
                edges.feature(),
                terms.left(),
                terms.right(),
                terms.w(),
                dSums,
                out,
                second);
    }

    private void step(int... step) {
        words.addElements(words.size(), Arrays.copyOf(step, STEP_LENGTH));
    }

    int[] words() {
        return words.toIntArray();
    }
}
