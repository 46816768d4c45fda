package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.internal.kernel.CpuKernels;

class VectorEngineTest extends EngineContract {
    @Override
    Engine open() {
        return Engines.cpu(CpuKernels.vector().orElseThrow(), 2);
    }
}
