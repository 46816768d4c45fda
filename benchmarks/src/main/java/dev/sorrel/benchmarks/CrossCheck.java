package dev.sorrel.benchmarks;

import dev.sorrel.benchmarks.compare.CrossChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Sorrel against SCIP on seeded random MILPs. */
@Command(
        name = "benchmarks/run cross-check",
        showDefaultValues = true,
        sortOptions = false,
        description = "Solves random MILPs with Sorrel and SCIP. Exits with 1 if a disagreement is Sorrel's fault.")
public final class CrossCheck implements Callable<Integer> {
    @Option(names = "--count", description = "How many models.")
    private int count = 20_000;

    @Option(names = "--seed", description = "The first model's seed; the others follow it one by one.")
    private long seed;

    @Option(names = "--structured", description = "Models like real ones, some with indicators and sets.")
    private boolean structured;

    @Option(names = "--stress", description = "Force restarts, independent parts and sub-MIPs on every other model.")
    private boolean stress;

    @Option(names = "--threads", description = "Sorrel's threads. They start at once, however small the model.")
    private int threads = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "Where disputed models and their reports go.")
    private Path out = Path.of("target", "cross-check");

    @Option(names = "--shrink", paramLabel = "SECONDS", description = "Time to shrink each fault; 0 for none.")
    private double shrink = 5;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    /** Runs the check. */
    public static void main(String[] args) {
        System.exit(Programs.run(new CrossCheck(), args));
    }

    @Override
    public Integer call() throws IOException {
        Programs.require(count > 0, "--count must be positive");
        Programs.require(shrink >= 0, "--shrink must not be negative");
        Programs.require(threads > 0, "--threads must be positive");
        Files.createDirectories(out);
        CrossChecker.Plan plan = new CrossChecker.Plan(structured, stress, threads);
        try (CrossChecker checker = new CrossChecker(plan, out, shrink, System.out)) {
            for (int done = 1; done <= count; done++) {
                checker.check(seed + done - 1);
                if (done % 500 == 0) {
                    System.err.println(done + " of " + count + " models, " + checker.faults() + " faults");
                }
            }
            checker.printSummary();
            System.out.println(checker.faults() + " faults of Sorrel's in " + count + " models. Reports: " + out);
            return checker.faults() == 0 ? 0 : 1;
        }
    }
}
