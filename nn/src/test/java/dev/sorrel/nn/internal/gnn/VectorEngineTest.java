package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.kernel.CpuKernels;

class VectorEngineTest extends EngineContract {
    @Override
    protected Engine open() {
        return Engines.cpu(CpuKernels.vector().orElseThrow(), 2);
    }
}
