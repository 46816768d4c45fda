package dev.sorrel.nn.internal.gnn.pass;

import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import java.util.concurrent.atomic.AtomicBoolean;

/** Has the JVM compile the forward pass on another thread, before a solve needs it. */
public final class KernelWarmUp {
    private static final AtomicBoolean STARTED = new AtomicBoolean();
    private static final int PASSES = 400;
    private static final long PAUSE_MILLIS = 1;

    private KernelWarmUp() {}

    /** Does nothing after the first call in a process. */
    public static void start(FrozenNetwork network) {
        if (STARTED.compareAndSet(false, true)) {
            Thread thread = new Thread(() -> run(network), "sorrel-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run(FrozenNetwork network) {
        NetworkInference inference = new NetworkInference(network);
        try {
            for (int pass = 0; pass < PASSES; pass++) {
                // Odd sizes too, or the compiler leaves out the kernels' remainder loops and must start again later.
                inference.outputs(RandomGraphs.of(3 + pass % 13, 5 + pass % 17, 0.3, 1 + pass % 7, pass));
                // The compiler may need this core.
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
