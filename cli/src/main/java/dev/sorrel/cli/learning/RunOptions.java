package dev.sorrel.cli.learning;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.DeviceOption;
import dev.sorrel.cli.internal.PluginOption;
import dev.sorrel.cli.internal.SolverOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.learning.LearningSession;
import dev.sorrel.nn.learning.LearningSettings;
import dev.sorrel.plugin.Plugin;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

    private Progress progress = Progress.SILENT;

    long seed() {
        return seed;
    }

    /** The log of the session, once that is open. */
    Progress progress() {
        return progress;
    }

    LearningSession open(LearningSettings settings, BooleanSupplier cancelled) throws IOException {
        return open(settings, cancelled, Optional.empty());
    }

    PluginOption plugins() {
        return solver.plugins();
    }

    /** The rule, if there is one, takes the place of the default rule. */
    LearningSession open(LearningSettings settings, BooleanSupplier cancelled, Optional<BranchingRule> rule)
            throws IOException {
        UsageException.require(threads >= 1 && threads <= MAX_THREADS, "--threads must lie in 1 to " + MAX_THREADS);
        // Building a solver refuses unknown parts.
        solver.solver();
        UsageException.require(
                sparkMaster().isEmpty() || LearningSession.hasSpark(),
                "this build has no Spark; use ./sorrel in a checkout, which builds it, or spark-submit with"
                        + " sorrel-cluster.jar");

        progress = new ProgressLog(command.commandLine().getErr());
        LearningSession.Builder session = LearningSession.builder()
                .settings(settings)
                .seed(seed)
                .threads(threads)
                .device(device.choice())
                .without(without().toArray(String[]::new))
                .progress(progress)
                .cancelledWhen(cancelled)
                .command(commandLine());
        choice("--lp").ifPresent(session::lpEngine);
        solver.builtInOrder().ifPresent(session::nodeSelection);
        sparkMaster().ifPresent(session::spark);
        addedPlugins().forEach(session::plugin);
        solver.ownSelector().ifPresent(session::plugin);
        rule.ifPresent(session::plugin);
        return withJars(session.open());
    }

    private List<Plugin> addedPlugins() {
        List<Object> added = plugins().added();
        for (Object each : added) {
            UsageException.require(
                    each instanceof Plugin,
                    each.getClass().getName() + " is a CutSeparator or a PrimalHeuristic, which only 'solve' takes;"
                            + " implement Separator or Heuristic");
        }
        return added.stream().map(Plugin.class::cast).toList();
    }

    private LearningSession withJars(LearningSession session) throws IOException {
        try {
            for (Path jar : plugins().jars()) {
                session.shareJar(jar);
            }
            return session;
        } catch (IOException e) {
            session.close();
            throw e;
        }
    }

    /** Under spark-submit, the master is a system property. */
    Optional<String> sparkMaster() {
        return Optional.ofNullable(master != null ? master : System.getProperty("spark.master"));
    }

    /** The parts that are switched off. */
    List<String> without() {
        return command.findOption("--without").<List<String>>getValue().stream()
                .distinct()
                .sorted()
                .toList();
    }

    private Optional<String> choice(String option) {
        Optional<Enum<?>> value = Optional.ofNullable(command.findOption(option).getValue());
        return value.map(chosen -> chosen.name().toLowerCase(Locale.ROOT).replace('_', '-'));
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
}
