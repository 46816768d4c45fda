package dev.sorrel.nn.internal.kernel;

/**
 * The arithmetic of the network on one thread. Matrices are row-major float arrays that may be longer than the part in
 * use, and all but a product's left factor have {@link #WIDTH} columns. Implementations are thread-safe.
 */
public interface Kernels {
    int WIDTH = 64;

    String name();

    /** out = x·w + bias, then ReLU if asked, where x is rows × depth. */
    void linear(float[] x, int rows, int depth, float[] w, float[] bias, boolean relu, float[] out);

    /** out += x·w, then ReLU if asked, where x is rows × depth. */
    void addProduct(float[] x, int rows, int depth, float[] w, boolean relu, float[] out);

    /** dw += xᵀ·dy, where x is rows × depth: the gradient of a linear layer's weights. */
    void addTransposedProduct(float[] x, int rows, int depth, float[] dy, float[] dw);

    /** Zeroes dy wherever the ReLU's output y is not positive, and adds the column sums of the result to dBias. */
    void reluBackward(float[] y, int rows, float[] dy, float[] dBias);

    /** sums[t] = Σ ReLU(left[t] + (feature + shift)·w + right[source]) over the edges of each target t. */
    void sumMessages(Edges edges, Messages in, float[] sums);

    /** The gradient of {@link #sumMessages}: sets {@code out.left}, and adds to {@code out.right} and {@code out.w}. */
    void sumMessagesBackward(Edges edges, Messages in, float[] dSums, Messages out);
}
