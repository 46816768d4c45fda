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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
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
        notes.put("command", commandLine());
        if (budget != null) {
            notes.put("budget_seconds", Double.toString(seconds(budget)));
        }
        return new Training.Plan(method, settings, device, threads, seed, out, notes);
    }

    /** The command as typed, but with file names for paths, as a policy is handed to others. */
    private String commandLine() {
        Map<String, String> names = new HashMap<>();
        for (ArgSpec argument : command.args()) {
            if (argument.type() == Path.class
                    || List.of(argument.auxiliaryTypes()).contains(Path.class)) {
                for (String path : argument.originalStringValues()) {
                    names.put(path, Objects.toString(Path.of(path).getFileName(), "."));
                }
            }
        }
        StringBuilder line = new StringBuilder("sorrel");
        for (String word : command.root().commandLine().getParseResult().expandedArgs()) {
            int value = word.startsWith("--") ? word.indexOf('=') + 1 : 0;
            line.append(' ').append(word, 0, value);
            line.append(names.getOrDefault(word.substring(value), word.substring(value)));
        }
        return line.toString();
    }

    /** Infinite for null. */
    static double seconds(Duration duration) {
        return duration == null ? Double.POSITIVE_INFINITY : duration.toNanos() / 1e9;
    }
}
