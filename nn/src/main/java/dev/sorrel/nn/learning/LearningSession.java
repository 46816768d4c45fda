package dev.sorrel.nn.learning;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.Device;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.Reward;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Cluster;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeRunner;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.PluginHandle;
import dev.sorrel.nn.internal.eval.PluginRule;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.plugin.Plugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * Collects, trains and compares with one solver set-up, on this machine's threads or on a cluster. Each verb returns a
 * task, whose methods set its options and whose {@code run} does the work. A session runs one task at a time.
 *
 * <pre>{@code
 * try (LearningSession session = LearningSession.builder().threads(4).open()) {
 *     Policy policy = session.learn(Models.inFolder(folder), out).budget(Duration.ofMinutes(5)).run().policy();
 * }
 * }</pre>
 *
 * <p>A model that cannot be read or solved is skipped with a {@linkplain Progress#warn warning}. A task that was
 * cancelled or killed resumes when the same task is run again.
 */
public final class LearningSession implements AutoCloseable {
    final EpisodeContext context;
    final Hyperparameters settings;
    final Optional<Brancher> teacher;
    final long seed;
    final List<Path> jars = new ArrayList<>();
    private final Optional<Cluster> cluster;
    private final TrainingDevice device;
    private final int threads;
    private final Map<String, String> notes;

    private LearningSession(Builder builder) throws IOException {
        settings = builder.reward.map(builder.settings.values::with).orElse(builder.settings.values);
        teacher = builder.teacher;
        seed = builder.seed;
        device = builder.device;
        threads = builder.threads;
        notes = Map.copyOf(builder.notes);
        SolverSetup setup =
                new SolverSetup(builder.lp, builder.nodeSelection, builder.without).withPlugins(builder.plugins);
        // Building a solver refuses unknown names.
        setup.solver();
        cluster = builder.master.isEmpty() ? Optional.empty() : Optional.of(connect(builder.master.get()));
        EpisodeRunner runner = cluster.isPresent() ? cluster.get() : new LocalRunner(threads);
        context = new EpisodeContext(runner, setup, builder.progress, builder.cancelled);
    }

    private static Cluster connect(String master) throws IOException {
        return ServiceLoader.load(Cluster.Connector.class)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Spark needs sorrel-cluster.jar on the class path"))
                .connect(master);
    }

    /** Starts from the defaults of the command line. */
    public static Builder builder() {
        return new Builder();
    }

    /** Whether the class path has what {@link Builder#spark} needs. */
    public static boolean hasSpark() {
        return ServiceLoader.load(Cluster.Connector.class).stream().findAny().isPresent();
    }

    /** Records the teacher's trees on these models in a dataset, or adds to it. */
    public CollectTask collect(List<ModelSource> models, Path dataset) {
        return new CollectTask(this, models, dataset);
    }

    /**
     * Trains by one method, and keeps in {@code out} the checkpoint with the smallest trees on the validation models.
     */
    public TrainTask train(TrainingMethod method, List<ModelSource> validation, Path out) {
        return new TrainTask(this, method, validation, out);
    }

    /** Compares rules and policies on the same models and seeds. */
    public EvaluateTask evaluate(List<ModelSource> models) {
        return new EvaluateTask(this, models);
    }

    /** Learns settings, hints and a network and tests them within one budget, and keeps the policy in {@code out}. */
    public LearnTask learn(List<ModelSource> models, Path out) {
        return new LearnTask(this, models, out);
    }

    /** The model files in a folder of a Hadoop file system, which the cluster's workers read for themselves. */
    public List<ModelSource> modelsAt(String url) throws IOException {
        Cluster workers = cluster.orElseThrow(() -> new IllegalStateException("the URL " + url + " needs Spark"));
        return Models.atLeastOne(workers.list(url), url);
    }

    /**
     * Lets other processes load the plug-ins, rules and generators in this jar: the cluster's workers, if there are
     * any, and those of a {@linkplain LearnTask#testedWith final test}.
     */
    public void shareJar(Path jar) throws IOException {
        jars.add(Objects.requireNonNull(jar, "jar"));
        if (cluster.isPresent()) {
            cluster.get().addJar(jar);
        }
    }

    /** How many models its tasks have skipped so far. */
    public int skippedModels() {
        return context.failures();
    }

    /** Fails now, and not after collection, if a device that was asked for is missing. */
    Training.Plan plan(TrainingMethod method, Path out, double budget) {
        device.check();
        Map<String, String> all = new TreeMap<>(notes);
        if (Double.isFinite(budget)) {
            all.put("budget_seconds", Double.toString(budget));
        }
        return new Training.Plan(method, settings, device.choice, threads, seed, out, all);
    }

    /** What an unfinished run must agree on, apart from its plan and its models. */
    Map<String, String> identity() {
        Map<String, String> identity = new TreeMap<>();
        for (String key : List.of(Builder.OWN_REWARD, Builder.OWN_TEACHER)) {
            identity.put(key, notes.getOrDefault(key, "none"));
        }
        // A race knows its factors by their settings and values.
        StringJoiner plugins = new StringJoiner(" ").setEmptyValue("none");
        context.setup().base().pluginSettings().forEach(setting -> plugins.add(setting.name() + setting.values()));
        identity.put("plugin_choices", plugins.toString());
        return identity;
    }

    static Brancher brancher(String name, BranchingRule rule) {
        Objects.requireNonNull(name, "name");
        return rule instanceof Policy policy
                ? new Brancher.Learned(name, policy.toBytes())
                : new PluginRule(name, Objects.requireNonNull(rule, "rule"));
    }

    /** A teacher's own settings and hints would change the solver whose trees are collected. */
    private static Brancher branchingOf(String name, Policy policy) {
        try {
            PolicyContents bare = PolicyFile.read(policy.toBytes()).withSolver(Map.of(), List.of());
            return new Brancher.Learned(Objects.requireNonNull(name, "name"), PolicyFile.toBytes(bare));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        context.close();
    }

    /** The options of a session. */
    public static final class Builder {
        private static final String OWN_REWARD = "own_reward";
        private static final String OWN_TEACHER = "own_teacher";

        private final Map<String, String> notes = new TreeMap<>();
        private final List<String> without = new ArrayList<>();
        private final List<PluginHandle> plugins = new ArrayList<>();
        private LearningSettings settings = LearningSettings.preset("quick");
        private Optional<Reward> reward = Optional.empty();
        private Optional<Brancher> teacher = Optional.empty();
        private Optional<String> master = Optional.empty();
        private TrainingDevice device = TrainingDevice.of(Device.AUTO);
        private String lp = SolverSetup.DEFAULT.lp();
        private String nodeSelection = SolverSetup.DEFAULT.nodeSelection();
        private Progress progress = Progress.SILENT;
        private BooleanSupplier cancelled = () -> false;
        private int threads = Runtime.getRuntime().availableProcessors();
        private long seed;

        private Builder() {}

        /** The hyperparameters; the preset {@code quick} by default. */
        public Builder settings(LearningSettings chosen) {
            settings = Objects.requireNonNull(chosen, "settings");
            return this;
        }

        /**
         * Replaces the reward in both stages of SORREL. The policy records the name, and an unfinished run resumes only
         * under the same one.
         */
        public Builder reward(String name, Reward own) {
            notes.put(OWN_REWARD, Objects.requireNonNull(name, "name"));
            reward = Optional.of(own);
            return this;
        }

        /**
         * Replaces VHB as the rule whose trees are collected. A dataset records the name, and grows only under the same
         * one. Episodes run side by side, each with the rule from {@link BranchingRule#forSearch}. On a cluster the
         * rule must be a {@link Policy}, or be registered under this name in a {@linkplain #shareJar shared jar}.
         */
        public Builder teacher(String name, BranchingRule rule) {
            teacher = Optional.of(rule instanceof Policy policy ? branchingOf(name, policy) : brancher(name, rule));
            notes.put(OWN_TEACHER, name);
            return this;
        }

        /** The first solver seed, the split and the initial weights; 0 by default. */
        public Builder seed(long first) {
            seed = first;
            return this;
        }

        /** Episodes at once, and training threads; all cores by default. */
        public Builder threads(int count) {
            Checks.require(count >= 1, "the number of threads must be at least 1");
            threads = count;
            return this;
        }

        /** Where training runs; {@link Device#AUTO} by default. */
        public Builder device(TrainingDevice chosen) {
            device = Objects.requireNonNull(chosen, "device");
            return this;
        }

        /** Runs the episodes on the Spark cluster with this master, as in {@code spark://host:7077}. */
        public Builder spark(String url) {
            master = Optional.of(url);
            return this;
        }

        /** {@code dual}, the default, or {@code ojalgo}. */
        public Builder lpEngine(String name) {
            lp = Objects.requireNonNull(name, "name");
            return this;
        }

        /** {@code best-bound}, the default, {@code best-estimate} or {@code depth-first}. */
        public Builder nodeSelection(String name) {
            nodeSelection = Objects.requireNonNull(name, "name");
            return this;
        }

        /** Switches off parts of the solver, as {@link dev.sorrel.Solver#without} does. */
        public Builder without(String... parts) {
            without.addAll(List.of(parts));
            return this;
        }

        /**
         * Adds a plug-in to every solve, as {@link dev.sorrel.Solver#withPlugin} does, and has {@code learn} race its
         * settings. Solves run side by side, each with the instance from {@code forSearch}. A branching rule takes the
         * place of the default rule in {@code learn}, which then trains no network. On a cluster the class must be in a
         * {@linkplain #shareJar shared jar}, and each worker makes it by its public constructor without arguments.
         */
        public Builder plugin(Plugin plugin) {
            plugins.add(new PluginHandle(Objects.requireNonNull(plugin, "plugin")));
            return this;
        }

        /** The listener for progress; none by default. */
        public Builder progress(Progress listener) {
            progress = Objects.requireNonNull(listener, "listener");
            return this;
        }

        /** Polled from any thread; once it is true, the running task ends early with what it has. */
        public Builder cancelledWhen(BooleanSupplier condition) {
            cancelled = Objects.requireNonNull(condition, "condition");
            return this;
        }

        /** What the policies record as the command that made them. */
        public Builder command(String text) {
            notes.put("command", Objects.requireNonNull(text, "text"));
            return this;
        }

        /**
         * Opens the session.
         *
         * @throws IllegalArgumentException if the solver has no such engine, node selection or part, or refuses a
         *     plug-in
         * @throws IOException if the cluster cannot be reached
         */
        public LearningSession open() throws IOException {
            return new LearningSession(this);
        }
    }
}
