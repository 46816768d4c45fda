package dev.sorrel.nn.internal.gnn.weights;

import dev.sorrel.nn.internal.kernel.CpuKernels;

/** A snapshot of a network in the form that passes use. Any number of threads may share it. */
public final class FrozenNetwork {
    public final Folded weights;
    public final Prenorm rows;
    public final Prenorm variables;
    public final float edgeShift;

    public FrozenNetwork(Network network) {
        // One fold is quicker on the plain kernels than on vector kernels that are not compiled yet.
        this(network, new Folding(CpuKernels.plain()), new Folded());
    }

    /** Folds into a buffer that an engine reuses; such a snapshot lasts for one batch. */
    public FrozenNetwork(Network network, Folding folding, Folded buffer) {
        folding.fold(network, buffer);
        weights = buffer;
        rows = Prenorm.of(network, Layout.ROWS);
        variables = Prenorm.of(network, Layout.VARIABLES);
        edgeShift = network.scalar(Layout.EDGE_SHIFT);
    }
}
