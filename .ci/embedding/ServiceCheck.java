package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Policy;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Uses Sorrel as a service would, from a module of its own and in a small heap. */
public final class ServiceCheck {
    private static final int HOURS = 24;
    private static volatile byte[][] held;

    private final double[] load = new double[HOURS];
    private final UnitCommitment day;

    private ServiceCheck(int count) {
        Random random = new Random(1);
        List<UnitCommitment.Unit> units = new ArrayList<>();
        double capacity = 0;
        for (int g = 0; g < count; g++) {
            double max = 50 + random.nextInt(400);
            capacity += max;
            units.add(new UnitCommitment.Unit(
                    Math.rint(0.3 * max),
                    max,
                    Math.rint(0.3 * max),
                    1 + random.nextInt(8),
                    max * (3 + random.nextInt(10)),
                    max * (6 + 4 * random.nextDouble()),
                    15 + 15 * random.nextDouble(),
                    0.001 + 0.01 * random.nextDouble()));
        }
        for (int t = 0; t < HOURS; t++) {
            double share = 0.58 + 0.22 * Math.sin(2 * Math.PI * (t - 8) / HOURS) + 0.02 * random.nextDouble();
            load[t] = Math.rint(capacity * share);
        }
        day = new UnitCommitment(units, load);
    }

    public static void main(String[] arguments) throws Exception {
        require("dev.sorrel.engine".equals(Solver.class.getModule().getName()), "the engine is no named module");
        UnitCommitment.main(arguments);
        StaffRoster.main(arguments);
        CuttingStock.main(arguments);
        Model auction = Family.AUCTION.generate(Size.TINY, 1);
        Solver learned = Policy.bundled("auction").applyTo(Solver.create());
        for (Solver solver : List.of(learned, Solver.create().withLpEngine(LpEngine.ojAlgo()))) {
            require(solver.solve(auction).status() == Status.OPTIMAL, "an auction was not solved");
        }
        new ServiceCheck(100).repairsItsPlanQuickly();
        cappedSolvesLeaveRoom();
    }

    private void repairsItsPlanQuickly() {
        Solver solver = Solver.create().withGap(0.002);
        Result plan = solver.solve(day.builder.build());
        for (int t = 12; t < 16; t++) {
            day.setLoad(t, 1.01 * load[t]);
        }
        List<Long> foundAt = new ArrayList<>();
        solver.withListener(new SearchListener() {
                    @Override
                    public void incumbentChanged(double[] values, SearchProgress progress) {
                        foundAt.add(progress.work());
                    }
                })
                .solve(day.builder.build(), plan, () -> !foundAt.isEmpty());
        double share = (double) foundAt.get(0) / plan.workers().get(0).busyWork();
        System.out.printf("the repaired plan took %.1f%% of the first solve's work%n", 100 * share);
        require(share <= 0.1, "the repair took more than a tenth");
    }

    /** The largest models are beyond the cap, and would exhaust the heap without it. */
    private static void cappedSolvesLeaveRoom() throws Exception {
        List<Model> models = new ArrayList<>();
        for (int units : new int[] {15, 20, 24, 100, 100}) {
            models.add(new ServiceCheck(units).day.builder.build());
        }
        for (Family family : List.of(Family.AUCTION, Family.SETCOVER, Family.KNAPSACK)) {
            models.add(family.generate(Size.STANDARD, 1));
        }
        Solver capped = Solver.create().withMemoryCap(16 << 20).withTimeLimit(Duration.ofSeconds(15));
        ExecutorService threads = Executors.newFixedThreadPool(models.size());
        List<Future<Result>> results = models.stream()
                .map(model -> threads.submit(() -> capped.solve(model)))
                .toList();
        threads.shutdown();
        while (!threads.isTerminated()) {
            held = null;
            held = new byte[32][256 << 10];
            Thread.sleep(20);
        }
        int solved = 0;
        for (Future<Result> future : results) {
            Result result = future.get();
            System.out.println(result + " " + result.warnings());
            solved += result.values().isPresent() ? 1 : 0;
        }
        require(solved >= 6, "only " + solved + " capped solves found a solution");
    }

    private static void require(boolean condition, String failure) {
        if (!condition) {
            throw new AssertionError(failure);
        }
    }
}
