package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.DeviceOption;
import dev.sorrel.cli.internal.SolverOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.internal.eval.Cluster;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Method;
import dev.sorrel.nn.internal.learn.Training;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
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

    @Mixin
    private DeviceOption device;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Solve on a Spark cluster, as in spark://host:7077. Training stays here, on --threads.")
    private String master;

    @Mixin
    private SolverOptions solver;

    private Cluster cluster;

    long seed() {
        return seed;
    }

    EpisodeContext context(BooleanSupplier cancelled) throws IOException {
        UsageException.require(threads >= 1 && threads <= MAX_THREADS, "--threads must lie in 1 to " + MAX_THREADS);
        // Building a solver refuses unknown parts.
        solver.solver();
        List<String> without = command.findOption("--without").getValue();
        SolverSetup setup = new SolverSetup(
                choice("--lp", SolverSetup.DEFAULT.lp()),
                choice("--node-selection", SolverSetup.DEFAULT.nodeSelection()),
                without);
        cluster = connect();
        return new EpisodeContext(
                cluster == null ? new LocalRunner(threads) : cluster,
                setup,
                new ProgressLog(command.commandLine().getErr()),
                cancelled);
    }

    /** Null for a local run. Under spark-submit, the master is a system property. */
    private Cluster connect() throws IOException {
        String chosen = master != null ? master : System.getProperty("spark.master");
        if (chosen == null) {
            return null;
        }
        return ServiceLoader.load(Cluster.Connector.class)
                .findFirst()
                .orElseThrow(() -> new UsageException("this build has no Spark; use ./sorrel in a checkout, which"
                        + " builds it, or spark-submit with sorrel-cluster.jar"))
                .connect(chosen);
    }

    /** The cluster of {@link #workplace}, for something that cannot do without. */
    Cluster cluster(String subject) {
        UsageException.require(cluster != null, subject + " needs --spark");
        return cluster;
    }

    /** Lets the workers, if there are any, load these plug-ins. */
    void share(List<Path> plugins) throws IOException {
        for (Path plugin : cluster == null ? List.<Path>of() : plugins) {
            cluster.addJar(plugin);
        }
    }

    private String choice(String option, String otherwise) {
        Enum<?> value = command.findOption(option).getValue();
        return value == null ? otherwise : value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Fails now, and not after collection, if a device that was asked for is missing. */
    Training.Plan plan(Method method, Hyperparameters settings, Path out, Duration budget) {
        device.check();
        Map<String, String> notes = new TreeMap<>();
        notes.put("command", commandLine());
        if (budget != null) {
            notes.put("budget_seconds", Double.toString(seconds(budget)));
        }
        return new Training.Plan(method, settings, device.choice(), threads, seed, out, notes);
    }

    /** The command as typed, but without folders or a cluster's address, as a policy is handed to others. */
    private String commandLine() {
        Map<String, String> names = new HashMap<>();
        for (ArgSpec argument : command.args()) {
            if (argument.type() == Path.class
                    || argument.type() == ModelFolder.class
                    || List.of(argument.auxiliaryTypes()).contains(Path.class)) {
                for (String path : argument.originalStringValues()) {
                    names.put(path, fileName(path));
                }
            }
        }
        if (master != null) {
            names.put(master, "MASTER");
        }
        StringBuilder line = new StringBuilder("sorrel");
        for (String word : command.root().commandLine().getParseResult().expandedArgs()) {
            int value = word.startsWith("--") ? word.indexOf('=') + 1 : 0;
            line.append(' ').append(word, 0, value);
            line.append(names.getOrDefault(word.substring(value), word.substring(value)));
        }
        return line.toString();
    }

    private static String fileName(String path) {
        String[] parts = path.split("[/" + Pattern.quote(File.separator) + "]");
        return parts.length == 0 ? "." : parts[parts.length - 1];
    }

    /** Infinite for null. */
    static double seconds(Duration duration) {
        return duration == null ? Double.POSITIVE_INFINITY : duration.toNanos() / 1e9;
    }
}
