package dev.sorrel.cli.internal;

import dev.sorrel.Solver;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Option;

/** A mixin for the limits of each solve. */
public final class LimitOptions {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop each solve after this time: seconds, or as in 10m and 1h30m.")
    private Duration time;

    @Option(names = "--node-limit", paramLabel = "N", description = "Stop each solve after this many nodes.")
    private Long nodes;

    @Option(names = "--gap", paramLabel = "G", description = "Stop at this relative gap; 0.01 is 1%%. Default: 0.")
    private double gap;

    /** The time limit, if one was given. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(time);
    }

    /** The solver with the limits that were given. */
    public Solver applyTo(Solver solver) {
        UsageException.require(nodes == null || nodes >= 0, "--node-limit must not be negative");
        UsageException.require(gap >= 0, "--gap must be a number that is not negative");
        Solver limited = solver.withGap(gap);
        limited = time == null ? limited : limited.withTimeLimit(time);
        return nodes == null ? limited : limited.withNodeLimit(nodes);
    }
}
