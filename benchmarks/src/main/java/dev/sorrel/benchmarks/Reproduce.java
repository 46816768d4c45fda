package dev.sorrel.benchmarks;

import dev.sorrel.benchmarks.paper.Experiment;
import dev.sorrel.benchmarks.paper.ExperimentSize;
import dev.sorrel.instances.Family;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The experiments of the SORREL paper. */
@Command(
        name = "benchmarks/run reproduce",
        showDefaultValues = true,
        sortOptions = false,
        description = "Trains and compares the methods of the SORREL paper. Stop it at any time; the same command"
                + " resumes. Exits with 1 if optima disagree or something failed.")
public final class Reproduce implements Callable<Integer> {
    @Option(
            names = "--families",
            split = ",",
            defaultValue = "setcover,indset,auction,facility,knapsack",
            description = "Which families.")
    private List<Family> families;

    @Option(
            names = "--methods",
            split = ",",
            description = "Which methods, as --plan names them. By default those of the paper's tables and figures.")
    private List<String> methods;

    @Option(names = "--plan", description = "Only print what is left to do, and how long it takes.")
    private boolean planOnly;

    @Option(names = "--until", description = "The last step to do: collect, train or test.")
    private Experiment.Step until = Experiment.Step.TEST;

    @Option(names = "--tables", description = "Only print the tables and draw the plots, from the rows that exist.")
    private boolean tablesOnly;

    @Option(names = "--results", paramLabel = "DIR", description = "For raw rows. Default: benchmarks/results/paper.")
    private Path results;

    @Option(names = "--work", paramLabel = "DIR", description = "For policies and datasets. Default: benchmarks/work.")
    private Path work;

    @Mixin
    private ExperimentSize scale;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    /** Runs what is left of the experiments. */
    public static void main(String[] args) {
        System.exit(Programs.run(new Reproduce(), args));
    }

    @Override
    public Integer call() throws IOException, URISyntaxException {
        scale.check();
        Path classes = Path.of(Reproduce.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path module = classes.getParent().getParent();
        Experiment experiment = new Experiment(
                scale,
                families,
                methods,
                results == null ? module.resolve("results").resolve("paper") : results,
                work == null ? module.resolve("work") : work,
                System.out);
        if (!tablesOnly) {
            experiment.printPlan();
        }
        if (planOnly && !tablesOnly) {
            return 0;
        }
        boolean complete = tablesOnly || experiment.run(until);
        boolean consistent = experiment.printTables();
        System.setProperty("java.awt.headless", "true");
        experiment.writePlots();
        return consistent && complete ? 0 : 1;
    }
}
