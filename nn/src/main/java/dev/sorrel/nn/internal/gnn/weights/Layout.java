package dev.sorrel.nn.internal.gnn.weights;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The names and [out, in] shapes of the network's tensors, as PyTorch has them, and their place in one flat array. */
public final class Layout {
    /** One tensor. Its initial values are uniform within ±1/√fanIn; a prenorm has fan-in 0 and is not trained. */
    public record Slot(String name, int[] shape, int offset, int size, int fanIn) {}

    public record Linear(Slot weight, Slot bias) {}

    public record Embedding(Slot shift, Slot scale, Linear first, Linear second) {}

    public record Convolution(
            Linear left,
            Slot edge,
            Slot right,
            Slot innerScale,
            Linear message,
            Slot outerScale,
            Linear joint,
            Linear output) {}

    private static final List<Slot> SLOTS = new ArrayList<>();
    private static int weightCount;
    private static int prenormCount;

    public static final Embedding ROWS = embedding("cons_embedding", InputGraph.ROW_FEATURES);
    public static final Slot EDGE_SHIFT = slot("edge_embedding.0.shift", 0, 1);
    public static final Slot EDGE_SCALE = slot("edge_embedding.0.scale", 0, 1);
    public static final Embedding VARIABLES = embedding("var_embedding", InputGraph.VARIABLE_FEATURES);
    public static final Convolution TO_ROWS = convolution("conv_v_to_c");
    public static final Convolution TO_VARIABLES = convolution("conv_c_to_v");
    static final Linear HEAD = linear("output_module.0", WIDTH);
    static final Slot OUTPUT = slot("output_module.2.weight", WIDTH, 1, WIDTH);

    public static final List<Slot> ALL = List.copyOf(SLOTS);
    public static final List<Slot> TRAINED =
            ALL.stream().filter(slot -> slot.fanIn() > 0).toList();
    static final int WEIGHTS = weightCount;
    static final int PRENORMS = prenormCount;

    private Layout() {}

    private static Embedding embedding(String name, int features) {
        return new Embedding(
                slot(name + ".0.shift", 0, features),
                slot(name + ".0.scale", 0, features),
                linear(name + ".1", features),
                linear(name + ".3", WIDTH));
    }

    private static Convolution convolution(String name) {
        return new Convolution(
                linear(name + ".feature_module_left.0", WIDTH),
                slot(name + ".feature_module_edge.0.weight", 1, WIDTH, 1),
                slot(name + ".feature_module_right.0.weight", WIDTH, WIDTH, WIDTH),
                slot(name + ".feature_module_final.0.scale", 0, 1),
                linear(name + ".feature_module_final.2", WIDTH),
                slot(name + ".post_conv_module.0.scale", 0, 1),
                linear(name + ".output_module.0", 2 * WIDTH),
                linear(name + ".output_module.2", WIDTH));
    }

    private static Linear linear(String name, int inputs) {
        return new Linear(slot(name + ".weight", inputs, WIDTH, inputs), slot(name + ".bias", inputs, WIDTH));
    }

    private static Slot slot(String name, int fanIn, int... shape) {
        int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        Slot slot = new Slot(name, shape, fanIn > 0 ? weightCount : prenormCount, size, fanIn);
        if (fanIn > 0) {
            weightCount += size;
        } else {
            prenormCount += size;
        }
        SLOTS.add(slot);
        return slot;
    }

    /** Copies one tensor out of a flat array into a file. */
    static void save(Slot slot, float[] flat, Safetensors file, String prefix) {
        file.put(
                prefix + slot.name(),
                Arrays.copyOfRange(flat, slot.offset(), slot.offset() + slot.size()),
                slot.shape());
    }

    /** Copies one tensor from a file into a flat array, if it has the right shape and is finite. */
    static void load(Slot slot, float[] flat, Safetensors file, String prefix) throws IOException {
        float[] values = file.floats(prefix + slot.name(), slot.shape());
        for (float value : values) {
            if (!Float.isFinite(value)) {
                throw new IOException("tensor " + prefix + slot.name() + " holds " + value);
            }
        }
        System.arraycopy(values, 0, flat, slot.offset(), slot.size());
    }
}
