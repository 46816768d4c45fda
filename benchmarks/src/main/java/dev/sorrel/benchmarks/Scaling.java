package dev.sorrel.benchmarks;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.WorkerStatistics;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What more threads gain in counted work. A solve's length is a worker's busy and waiting work together. It does not
 * depend on the machine, so it estimates the speed on cores that this one lacks, leaving out memory and the compiler.
 */
@Command(
        name = "benchmarks/run scaling",
        showDefaultValues = true,
        sortOptions = false,
        mixinStandardHelpOptions = true,
        description = "Estimates the speed-up of more threads from counted work. Exits with 1 if runs disagree.")
public final class Scaling implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Folders of models, or model files.")
    private List<Path> paths;

    @Option(names = "--threads", split = ",", defaultValue = "1,2,4,8,16", description = "The first is the baseline.")
    private List<Integer> threads;

    @Option(names = "--runs", description = "Solves of each kind, which must all be the same.")
    private int runs = 1;

    @Option(names = "--seed", description = "The solver's seed.")
    private long seed;

    /** Runs the measurement. */
    public static void main(String[] args) {
        System.exit(Programs.run(new Scaling(), args));
    }

    @Override
    public Integer call() throws IOException {
        Programs.require(runs > 0, "--runs must be positive");
        List<Path> files = Programs.models(paths);
        double[] logSpeedUps = new double[threads.size()];
        boolean agreed = true;
        System.out.printf("%-32s %7s %10s %12s %6s %9s%n", "Model", "Threads", "Nodes", "Length", "Busy", "Speed-up");
        for (Path file : files) {
            Model model = ModelFiles.read(file);
            List<Result> results = new ArrayList<>();
            for (int count : threads) {
                Solver solver = Solver.create().withSeed(seed).withThreads(count);
                Result result = solver.solve(model);
                results.add(result);
                boolean same = hasSameAnswer(results.get(0), result);
                for (int run = 1; run < runs; run++) {
                    same &= isSameSearch(result, solver.solve(model));
                }
                agreed &= same;
                double speedUp = (double) length(results.get(0)) / length(result);
                logSpeedUps[results.size() - 1] += Math.log(speedUp) / files.size();
                print(file, result, speedUp, same);
            }
        }
        for (int k = 0; k < logSpeedUps.length; k++) {
            System.out.printf(
                    Locale.ROOT, "%d threads: %.2f in the geometric mean%n", threads.get(k), Math.exp(logSpeedUps[k]));
        }
        return agreed ? 0 : 1;
    }

    private static long length(Result result) {
        return result.workers().get(0).busyWork() + result.workers().get(0).waitingWork();
    }

    private static boolean hasSameAnswer(Result first, Result second) {
        double objective = first.objective().orElse(0);
        return first.status() == second.status()
                && Math.abs(objective - second.objective().orElse(0)) <= 1e-6 * Math.max(1, Math.abs(objective));
    }

    private static boolean isSameSearch(Result first, Result second) {
        return first.nodes() == second.nodes()
                && first.lpIterations() == second.lpIterations()
                && Arrays.deepEquals(
                        first.solutions().toArray(), second.solutions().toArray());
    }

    private static void print(Path file, Result result, double speedUp, boolean same) {
        double busy = result.workers().stream()
                .mapToDouble(WorkerStatistics::busyWork)
                .average()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%-32s %7d %10d %12d %5.0f%% %9.2f%s%n",
                file.getFileName(),
                result.workers().size(),
                result.nodes(),
                length(result),
                100 * busy / length(result),
                speedUp,
                same ? "" : "  DISAGREEMENT");
    }
}
