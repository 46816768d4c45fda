package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.SolverOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.eval.Workplace;
import dev.sorrel.nn.internal.gnn.Engines;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Method;
import dev.sorrel.nn.internal.learn.Training;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin for how episodes run: the solver, the threads and the seed. */
final class RunOptions {
    private static final int MAX_THREADS = 4096;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice. Default: 0.")
    private long seed;

    @Option(names = "--threads", paramLabel = "N", description = "How many cores to use. Default: all.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            completionCandidates = Choices.Devices.class,
            description = "Where training runs: auto (default), cpu or opencl. Solves always use the CPU.")
    private Device device = Device.AUTO;

    @Mixin
    private SolverOptions solver;

    long seed() {
        return seed;
    }

    Workplace workplace(BooleanSupplier cancelled) {
        UsageException.require(threads >= 1 && threads <= MAX_THREADS, "--threads must lie in 1 to " + MAX_THREADS);
        // Building a solver refuses unknown parts.
        solver.solver();
        List<String> without = command.findOption("--without").getValue();
        SolverSetup setup = new SolverSetup(
                choice("--lp", SolverSetup.DEFAULT.lp()),
                choice("--node-selection", SolverSetup.DEFAULT.nodeSelection()),
                without);
        return new Workplace(
                new LocalRunner(threads),
                setup,
                new ProgressLog(command.commandLine().getErr()),
                cancelled);
    }

    private String choice(String option, String otherwise) {
        Enum<?> value = command.findOption(option).getValue();
        return value == null ? otherwise : value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Fails now, and not after collection, if a device that was asked for is missing. */
    Training.Plan plan(Method method, Hyperparameters settings, Path out, Duration budget) {
        if (device == Device.OPENCL) {
            Engines.open(device).close();
        }
        Map<String, String> notes = new TreeMap<>();
        notes.put(
                "command",
                "sorrel "
                        + String.join(
                                " ",
                                command.root().commandLine().getParseResult().originalArgs()));
        if (budget != null) {
            notes.put("budget_seconds", Double.toString(seconds(budget)));
        }
        return new Training.Plan(method, settings, device, threads, seed, out, notes);
    }

    /** Infinite for null. */
    static double seconds(Duration duration) {
        return duration == null ? Double.POSITIVE_INFINITY : duration.toNanos() / 1e9;
    }
}
