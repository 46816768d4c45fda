package dev.sorrel.benchmarks;

import dev.sorrel.benchmarks.paper.OnlineDesign;
import dev.sorrel.benchmarks.paper.OnlineStudy;
import dev.sorrel.benchmarks.paper.OnlineTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whether the online stage pays at equal processor time. */
@Command(
        name = "benchmarks/run online-gain",
        showDefaultValues = true,
        sortOptions = false,
        description = "Compares offline training with offline and online training, with and without self-imitation,"
                + " at the same processor time on one thread. Stop it at any time; the same command resumes.")
public final class OnlineGain implements Callable<Integer> {
    @Mixin
    private OnlineDesign design;

    @Option(names = "--seeds", description = "Trainings of each method, each with test models of its own.")
    private int seeds = 3;

    @Option(names = "--tables", description = "Only print the tables, from the rows that exist.")
    private boolean tablesOnly;

    @Option(names = "--results", paramLabel = "DIR", description = "For raw rows.")
    private Path results = Path.of("benchmarks", "results", "online");

    @Option(names = "--work", paramLabel = "DIR", description = "For policies and datasets.")
    private Path work = Path.of("benchmarks", "work", "online");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    /** Runs what is left of one study, and prints the tables of all. */
    public static void main(String[] args) {
        System.exit(Programs.run(new OnlineGain(), args));
    }

    @Override
    public Integer call() throws IOException {
        Programs.require(seeds >= 1, "--seeds must be at least 1");
        if (!tablesOnly) {
            design.check();
            OnlineStudy.countProcessorTime();
            new OnlineStudy(design, results, work, System.out).run(seeds);
        }
        return OnlineTables.print(results, System.out) ? 0 : 1;
    }
}
