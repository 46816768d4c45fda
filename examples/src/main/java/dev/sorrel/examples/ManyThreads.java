package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.WorkerStatistics;

/** Solves one model with four threads. Every run prints the same. */
public final class ManyThreads {
    private ManyThreads() {}

    public static void main(String[] arguments) {
        // Without the setting, a solve as short as this one would end before the other threads start.
        Result result =
                Solver.create().withThreads(4).with("threads/delay", "off").solve(SampleModels.auction());

        System.out.println(result.status().id() + " " + result.objective().orElseThrow());
        for (WorkerStatistics worker : result.workers()) {
            System.out.println(worker.nodes() + " nodes, " + worker.busyWork() + " units of work");
        }
    }
}
