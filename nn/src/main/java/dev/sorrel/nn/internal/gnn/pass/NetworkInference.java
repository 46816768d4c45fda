package dev.sorrel.nn.internal.gnn.pass;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;

/** Runs a network on one graph at a time, on the caller's thread, allocating nothing once its buffers have grown. */
public final class NetworkInference {
    private final FrozenNetwork network;
    private final StreamingPass pass;

    public NetworkInference(FrozenNetwork network) {
        this(network, CpuKernels.fastest());
    }

    public NetworkInference(FrozenNetwork network, Kernels kernels) {
        this.network = network;
        pass = new StreamingPass(kernels);
    }

    /** The output at each candidate, in a buffer that may be longer and that the next call overwrites. */
    public float[] outputs(InputGraph graph) {
        return pass.forward(network, graph);
    }
}
