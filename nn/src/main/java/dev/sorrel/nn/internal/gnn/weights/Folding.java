package dev.sorrel.nn.internal.gnn.weights;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.weights.Layout.Linear;
import dev.sorrel.nn.internal.gnn.weights.Layout.Slot;
import dev.sorrel.nn.internal.kernel.Kernels;

/**
 * Multiplies out linear maps that follow one another with no ReLU between, and takes gradients back through that.
 *
 * <p>There are three such pairs: a convolution's Final and the half of its output layer that reads the message; the
 * first convolution's last layer and the second's Right; and the second's last layer and the head. The scalar prenorms
 * go into their neighbours. Passes, backward ones too, then run on the smaller network, and the chain rule through the
 * products is applied once for a batch instead of once for each node.
 */
public final class Folding {
    private static final float[] ZERO = new float[WIDTH];

    private final Kernels kernels;
    private final float[] matrix = new float[WIDTH * WIDTH];
    private final float[] other = new float[WIDTH * WIDTH];
    private final float[] vector = new float[WIDTH];

    public Folding(Kernels kernels) {
        this.kernels = kernels;
    }

    void fold(Network network, Folded to) {
        to.clear();
        fold(network, Layout.ROWS, to.rows);
        fold(network, Layout.VARIABLES, to.variables);
        fold(network, Layout.TO_ROWS, to.toRows);
        fold(network, Layout.TO_VARIABLES, to.toCandidates);
        read(network, Layout.TO_ROWS.right(), 0, network.scalar(Layout.TO_ROWS.innerScale()), to.toRows.right());
        compose(
                network,
                Layout.TO_ROWS.output(),
                Layout.TO_VARIABLES.right(),
                network.scalar(Layout.TO_VARIABLES.innerScale()),
                to.toCandidates.right(),
                to.toCandidates.leftBias());
        read(network, Layout.HEAD.bias(), 0, 1, to.headBias);
        compose(network, Layout.TO_VARIABLES.output(), Layout.HEAD.weight(), 1, to.head, to.headBias);
        read(network, Layout.OUTPUT, 0, 1, to.output);
    }

    /** Adds to a gradient what the gradient d of the folded weights implies. */
    public void unfold(Network network, Folded d, Gradient gradient) {
        float[] to = gradient.values();
        unfold(Layout.ROWS, d.rows, to);
        unfold(Layout.VARIABLES, d.variables, to);
        unfold(network, Layout.TO_ROWS, d.toRows, to);
        unfold(network, Layout.TO_VARIABLES, d.toCandidates, to);
        add(d.toRows.right(), network.scalar(Layout.TO_ROWS.innerScale()), Layout.TO_ROWS.right(), 0, to);
        decompose(
                network,
                Layout.TO_ROWS.output(),
                Layout.TO_VARIABLES.right(),
                network.scalar(Layout.TO_VARIABLES.innerScale()),
                d.toCandidates.right(),
                d.toCandidates.leftBias(),
                to);
        add(d.headBias, 1, Layout.HEAD.bias(), 0, to);
        decompose(network, Layout.TO_VARIABLES.output(), Layout.HEAD.weight(), 1, d.head, d.headBias, to);
        add(d.output, 1, Layout.OUTPUT, 0, to);
    }

    private static void fold(Network network, Layout.Embedding from, Folded.Embedding to) {
        read(network, from.first().weight(), 0, 1, to.first());
        read(network, from.first().bias(), 0, 1, to.firstBias());
        read(network, from.second().weight(), 0, 1, to.second());
        read(network, from.second().bias(), 0, 1, to.secondBias());
    }

    private static void unfold(Layout.Embedding slots, Folded.Embedding d, float[] to) {
        add(d.first(), 1, slots.first().weight(), 0, to);
        add(d.firstBias(), 1, slots.first().bias(), 0, to);
        add(d.second(), 1, slots.second().weight(), 0, to);
        add(d.secondBias(), 1, slots.second().bias(), 0, to);
    }

    private void fold(Network network, Layout.Convolution from, Folded.Convolution to) {
        float inner = network.scalar(from.innerScale());
        read(network, from.left().weight(), 0, inner, to.left());
        read(network, from.left().bias(), 0, inner, to.leftBias());
        read(network, from.edge(), 0, inner * network.scalar(Layout.EDGE_SCALE), to.edge());
        compose(
                network,
                from.message(),
                from.joint().weight(),
                network.scalar(from.outerScale()),
                to.message(),
                to.perEdge());
        read(network, from.joint().weight(), WIDTH, 1, to.self());
        read(network, from.joint().bias(), 0, 1, to.bias());
    }

    private void unfold(Network network, Layout.Convolution slots, Folded.Convolution d, float[] to) {
        float inner = network.scalar(slots.innerScale());
        add(d.left(), inner, slots.left().weight(), 0, to);
        add(d.leftBias(), inner, slots.left().bias(), 0, to);
        add(d.edge(), inner * network.scalar(Layout.EDGE_SCALE), slots.edge(), 0, to);
        decompose(
                network,
                slots.message(),
                slots.joint().weight(),
                network.scalar(slots.outerScale()),
                d.message(),
                d.perEdge(),
                to);
        add(d.self(), 1, slots.joint().weight(), WIDTH, to);
        add(d.bias(), 1, slots.joint().bias(), 0, to);
    }

    /** For x ↦ scale·(x·F + b)·G, adds scale·F·G to the product and scale·b·G to the bias. */
    private void compose(Network network, Linear first, Slot second, float scale, float[] product, float[] bias) {
        read(network, first.weight(), 0, 1, matrix);
        read(network, first.bias(), 0, 1, vector);
        read(network, second, 0, scale, other);
        kernels.addProduct(matrix, WIDTH, WIDTH, other, false, product);
        kernels.addProduct(vector, 1, WIDTH, other, false, bias);
    }

    /** dF = scale·dProduct·Gᵀ, db = scale·dBias·Gᵀ and dG = scale·(Fᵀ·dProduct + bᵀ·dBias). */
    private void decompose(
            Network network, Linear first, Slot second, float scale, float[] dProduct, float[] dBias, float[] to) {
        copyRows(network, second, other);
        kernels.linear(dProduct, WIDTH, WIDTH, other, ZERO, false, matrix);
        add(matrix, scale, first.weight(), 0, to);
        kernels.linear(dBias, 1, WIDTH, other, ZERO, false, vector);
        add(vector, scale, first.bias(), 0, to);
        copyRows(network, first.weight(), other);
        kernels.linear(other, WIDTH, WIDTH, dProduct, ZERO, false, matrix);
        read(network, first.bias(), 0, 1, vector);
        kernels.addProduct(vector, WIDTH, 1, dBias, false, matrix);
        add(matrix, scale, second, 0, to);
    }

    /** The first WIDTH inputs of a stored [out, in] matrix as they lie, which is the transpose of the folded form. */
    private static void copyRows(Network network, Slot slot, float[] to) {
        for (int out = 0; out < WIDTH; out++) {
            System.arraycopy(network.weights, slot.offset() + out * (slot.size() / WIDTH), to, out * WIDTH, WIDTH);
        }
    }

    /** Reads a stored [out, in] tensor, from one input on, as a scaled [in, out] matrix. */
    private static void read(Network network, Slot slot, int firstInput, float scale, float[] to) {
        int stride = slot.size() / WIDTH;
        int inputs = to.length / WIDTH;
        for (int out = 0; out < WIDTH; out++) {
            int from = slot.offset() + out * stride + firstInput;
            for (int in = 0; in < inputs; in++) {
                to[in * WIDTH + out] = scale * network.weights[from + in];
            }
        }
    }

    /** The adjoint of {@link #read}. */
    private static void add(float[] d, float scale, Slot slot, int firstInput, float[] to) {
        int stride = slot.size() / WIDTH;
        int inputs = d.length / WIDTH;
        for (int out = 0; out < WIDTH; out++) {
            int at = slot.offset() + out * stride + firstInput;
            for (int in = 0; in < inputs; in++) {
                to[at + in] += scale * d[in * WIDTH + out];
            }
        }
    }
}
