package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say how large the experiment is. */
public final class ExperimentSize {
    @Option(names = "--train", paramLabel = "SECONDS", description = "Training for each method and family.")
    double train = 900;

    @Option(names = "--collect", paramLabel = "SECONDS", description = "Collection for each dataset.")
    double collect = 300;

    @Option(names = "--size", description = "The size to train, select and test on.")
    Size size = Size.STANDARD;

    @Option(names = "--transfer-size", description = "The size of the transfer instances.")
    Size transferSize = Size.TRANSFER;

    @Option(names = "--count", description = "Test instances. Default: 20, and 8 for facility.")
    private Integer count;

    @Option(names = "--seeds", description = "Solver seeds for each. Default: 3, and 1 for facility.")
    private Integer seeds;

    @Option(names = "--transfer-count", description = "Transfer instances, each with one seed.")
    int transferCount = 5;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each test solve.")
    double timeLimit = 60;

    @Option(names = "--transfer-limit", paramLabel = "SECONDS", description = "For each transfer solve.")
    double transferLimit = 30;

    @Option(names = "--threads", description = "For each training.")
    int threads = 1;

    @Option(
            names = "--side-by-side",
            paramLabel = "N",
            description = "Trainings at once; a collection gets all their threads. Timed solves always run alone.")
    int sideBySide = 2;

    @Option(names = "--set", split = ",", paramLabel = "NAME=VALUE", description = "Hyperparameters for all methods.")
    Map<String, String> changes = new TreeMap<>();

    /** Refuses values that make no sense. */
    public void check() {
        if (!Stream.of(train, collect, timeLimit, transferLimit).allMatch(time -> time > 0 && time <= 1e9)) {
            throw new IllegalArgumentException("times must be positive and at most 1e9");
        }
        if (threads < 1
                || sideBySide < 1
                || transferCount < 0
                || count != null && count < 1
                || seeds != null && seeds < 1) {
            throw new IllegalArgumentException("--threads, --side-by-side, --count and --seeds must be positive,"
                    + " and --transfer-count not negative");
        }
        changes.forEach(Hyperparameters.SHORT::with);
    }

    int allThreads() {
        return threads * sideBySide;
    }

    int count(Family family) {
        return count != null ? count : family == Family.FACILITY ? 8 : 20;
    }

    int seeds(Family family) {
        return seeds != null ? seeds : family == Family.FACILITY ? 1 : 3;
    }

    /** What must stay the same for rows to be comparable. More instances or seeds may be added later. */
    String fixed() {
        return String.format(
                Locale.ROOT,
                "--train %s --collect %s --size %s --transfer-size %s"
                        + " --time-limit %s --transfer-limit %s --threads %d --side-by-side %d%s",
                train,
                collect,
                size.id(),
                transferSize.id(),
                timeLimit,
                transferLimit,
                threads,
                sideBySide,
                new TreeMap<>(changes)
                        .entrySet().stream().map(set -> " --set " + set).collect(Collectors.joining()));
    }
}
