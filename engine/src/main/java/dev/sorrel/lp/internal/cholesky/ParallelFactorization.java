package dev.sorrel.lp.internal.cholesky;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;

/**
 * One factorization, shared between threads. They first take whole subtrees, which need nothing from each other, and
 * then the panels above those one by one. A thread applies a panel's updates in their fixed order and waits where a
 * source is unfinished, so the factor is the same for any number of threads.
 */
final class ParallelFactorization {
    private static final int SUBTREES = 64;
    private static final int SPINS_BEFORE_YIELD = 200;

    private final Panels panels;
    private final int[] tasks;
    private final SymmetricMatrix matrix;
    private final AtomicInteger nextTask = new AtomicInteger();
    private final AtomicIntegerArray finished;
    private volatile boolean abandoned;

    ParallelFactorization(Panels panels, int[] tasks, SymmetricMatrix matrix) {
        this.panels = panels;
        this.tasks = tasks;
        this.matrix = matrix;
        finished = new AtomicIntegerArray(panels.count);
    }

    /** The first and the last panel of each task, in the order in which the tasks are taken. */
    static int[] divide(Panels panels) {
        double[] subtreeCost = new double[panels.count];
        double total = 0;
        for (int panel = 0; panel < panels.count; panel++) {
            double cost = (panels.width(panel) + 8.0) * panels.height[panel] * panels.height[panel];
            total += cost;
            subtreeCost[panel] += cost;
            if (panels.parent(panel) >= 0) {
                subtreeCost[panels.parent(panel)] += subtreeCost[panel];
            }
        }
        double limit = total / SUBTREES;
        IntArrayList subtrees = new IntArrayList();
        IntArrayList top = new IntArrayList();
        double gathered = 0;
        for (int panel = 0, first = 0; panel < panels.count; panel++) {
            int parent = panels.parent(panel);
            if (subtreeCost[panel] > limit) {
                top.add(panel);
                top.add(panel);
                first = panel + 1;
            } else if (parent < 0 || subtreeCost[parent] > limit) {
                gathered += subtreeCost[panel];
                if (gathered > limit || panel + 1 == panels.count || subtreeCost[panel + 1] > limit) {
                    subtrees.add(first);
                    subtrees.add(panel);
                    first = panel + 1;
                    gathered = 0;
                }
            }
        }
        subtrees.addAll(top);
        return subtrees.toIntArray();
    }

    /** Uses one thread for each factorizer, of which the caller's is the first and alone polls. False if it stopped. */
    boolean run(PanelFactorizer[] factorizers, BooleanSupplier stop) {
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int k = 1; k < factorizers.length; k++) {
            PanelFactorizer factorizer = factorizers[k];
            helpers.add(CompletableFuture.runAsync(() -> workOrAbandon(factorizer, () -> false), DaemonThreads.POOL));
        }
        workOrAbandon(factorizers[0], stop);
        helpers.forEach(DaemonThreads::join);
        return !abandoned;
    }

    /** A thread that fails must not leave the others waiting for its panel. */
    private void workOrAbandon(PanelFactorizer factorizer, BooleanSupplier stop) {
        try {
            work(factorizer, stop);
        } catch (RuntimeException | Error e) {
            abandoned = true;
            throw e;
        }
    }

    private void work(PanelFactorizer factorizer, BooleanSupplier stop) {
        for (int task = nextTask.getAndAdd(2); task < tasks.length; task = nextTask.getAndAdd(2)) {
            for (int panel = tasks[task]; panel <= tasks[task + 1]; panel++) {
                if (!factor(panel, factorizer, stop)) {
                    return;
                }
            }
        }
    }

    private boolean factor(int panel, PanelFactorizer factorizer, BooleanSupplier stop) {
        factorizer.load(panel, matrix);
        for (int k = panels.updateStart[panel], end = panels.updateStart[panel + 1]; k < end; k++) {
            int source = panels.updateSource[k];
            if (finished.get(source) == 0 && !await(source)) {
                return false;
            }
            factorizer.update(source, panels.updateOffset[k]);
            if (factorizer.isPollDue() && (abandoned || stop.getAsBoolean())) {
                abandoned = true;
                return false;
            }
        }
        factorizer.finish();
        finished.lazySet(panel, 1);
        return true;
    }

    private boolean await(int source) {
        for (int spins = 0; finished.get(source) == 0 && !abandoned; spins++) {
            if (spins < SPINS_BEFORE_YIELD) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
        return !abandoned;
    }
}
