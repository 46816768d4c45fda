package dev.sorrel.nn.internal.gnn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlainEngineTest extends EngineContract {
    @Override
    protected Engine open() {
        return Engines.cpu(CpuKernels.plain(), 2);
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        List<InputGraph> graphs = IntStream.range(0, 40)
                .mapToObj(i -> RandomGraphs.of(6, 9, 0.3, 4, i))
                .toList();
        Gradient one = new Gradient();
        Gradient three = new Gradient();
        try (Engine single = Engines.cpu(CpuKernels.plain(), 1);
                Engine several = Engines.cpu(CpuKernels.plain(), 3)) {
            assertEquals(
                    single.addGradient(Samples.network(1), graphs, Samples.SQUARES, one),
                    several.addGradient(Samples.network(1), graphs, Samples.SQUARES, three));
        }
        assertArrayEquals(one.values(), three.values());
    }
}
