package dev.sorrel.benchmarks.paper;

import dev.sorrel.Solver;
import dev.sorrel.benchmarks.compare.Contender;
import dev.sorrel.benchmarks.compare.Scip;
import dev.sorrel.benchmarks.compare.SolverAnswer;
import dev.sorrel.benchmarks.compare.WarmUp;
import dev.sorrel.cli.internal.Generated;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.solve.internal.Catalogue;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Trains and tests each method on each family, passing over whatever the results already have. */
public final class Experiment {
    /** The parts of a run, in order. Each is done for all families before the next begins. */
    public enum Step {
        COLLECT,
        TRAIN,
        TEST
    }

    private interface Work {
        void run() throws IOException;
    }

    /** A method on a family. */
    private record Entry(Family family, Variant variant, Trainer trainer) {}

    private record Solve(String test, Size size, long instance, int seed, double limit) {}

    private static final List<List<String>> PARTS_OFF = List.of(
            List.of(), List.of("cuts"), List.of("cuts", "heuristics"), List.of("cuts", "heuristics", "presolve"));
    private static final int ROOT_TRIALS = 20;
    private static final double WARM_UP_SECONDS = 5;

    private final ExperimentSize scale;
    private final List<Family> families;
    private final List<String> methods;
    private final Results results;
    private final Path work;
    private final PrintStream out;
    private final Set<Entry> failed = ConcurrentHashMap.newKeySet();

    /** With null for the methods, each family gets those that the paper runs on it. */
    public Experiment(
            ExperimentSize scale, List<Family> families, List<String> methods, Path results, Path work, PrintStream out)
            throws IOException {
        List<String> known = Variant.all().stream().map(Variant::name).toList();
        for (String method : methods == null ? known : methods) {
            if (!known.contains(method)) {
                throw new IllegalArgumentException(
                        "there is no method '" + method + "'; there are " + String.join(", ", known));
            }
        }
        this.scale = scale;
        this.families = families.stream().distinct().toList();
        this.methods = methods;
        this.results = new Results(results);
        this.work = work;
        this.out = out;
    }

    /** The chosen methods that still lack rows on this family. */
    private List<Variant> unfinished(Family family) {
        boolean allOn = results.without(family).map(List::isEmpty).orElse(false);
        return Variant.all().stream()
                .filter(variant -> methods == null ? variant.isUsualFor(family) : methods.contains(variant.name()))
                .filter(variant -> !(allOn && variant.name().equals(Variant.WHOLE)))
                .filter(variant -> !missing(family, variant).isEmpty())
                .toList();
    }

    private List<Solve> missing(Family family, Variant variant) {
        List<Solve> solves = new ArrayList<>();
        int seeds = variant.name().equals(Variant.SCIP) ? 1 : scale.seeds(family);
        for (int k = 0; k < seeds * scale.count(family); k++) {
            solves.add(new Solve(
                    Results.STANDARD, scale.size, k % scale.count(family), k / scale.count(family), scale.timeLimit));
        }
        for (int k = 0; k < scale.transferCount && variant.isInMainTables(); k++) {
            solves.add(new Solve(Results.TRANSFER, scale.transferSize, k, 0, scale.transferLimit));
        }
        String policy = results.policy(family, variant.name());
        solves.removeIf(solve -> results.solves
                .last(family.id(), variant.name(), policy, solve.test(), solve.instance(), solve.seed())
                .isPresent());
        return solves;
    }

    /** Prints what is left, and the time that it takes. */
    public void printPlan() {
        double learning = 0;
        double solving = 0;
        for (Family family : families) {
            List<Variant> variants = unfinished(family);
            List<Variant> untrained = variants.stream()
                    .filter(variant -> variant.method() != null && !variant.isFirstStage())
                    .filter(variant -> results.policy(family, variant.name()).equals(Results.NO_POLICY))
                    .toList();
            long datasets = untrained.stream()
                    .filter(variant -> variant.method().needsDemonstrations())
                    .map(Variant::teacher)
                    .distinct()
                    .filter(teacher ->
                            results.datasets.last(family.id(), teacher).isEmpty())
                    .count();
            List<Solve> solves = variants.stream()
                    .flatMap(variant -> missing(family, variant).stream())
                    .toList();
            learning += datasets * scale.collect + untrained.size() * scale.train / scale.sideBySide;
            solving += solves.stream().mapToDouble(Solve::limit).sum();
            out.printf(
                    "%s: %d datasets, %d trainings and %d solves, for %s%n",
                    family.id(),
                    datasets,
                    untrained.size(),
                    solves.size(),
                    variants.isEmpty()
                            ? "no method"
                            : variants.stream().map(Variant::name).collect(Collectors.joining(" ")));
        }
        out.printf(
                Locale.ROOT,
                "Collection and training take up to %.2f h. If every solve hit its limit, the total would be %.2f h.%n",
                learning / 3600,
                (learning + solving) / 3600);
    }

    /** Does what is left, up to and including a step; false if some of it failed. */
    public boolean run(Step last) throws IOException {
        claim(results.folder);
        claim(work);
        if (!Files.exists(work.resolve(".gitignore")) && !Files.isSameFile(work, results.folder)) {
            AtomicFile.writeString(
                    work.resolve(".gitignore"), "*.dataset\n*.seconds\n*.safetensors*\n/scale.txt\n/.gitignore\n");
        }
        List<Entry> entries = new ArrayList<>();
        for (Family family : families) {
            if (!unfinished(family).isEmpty()) {
                SolverSetup setup = setup(without(family));
                Trainer trainer = new Trainer(
                        family,
                        scale,
                        results,
                        work,
                        (label, threads) -> context(setup, family.id() + " " + label, threads));
                unfinished(family).forEach(variant -> entries.add(new Entry(family, variant, trainer)));
            }
        }
        List<Entry> untrained = new ArrayList<>();
        for (Entry entry : entries) {
            if (!entry.variant().isFirstStage()
                    && entry.trainer().rule(entry.variant()).isEmpty()) {
                untrained.add(entry);
                attempt(entry, () -> entry.trainer().collect(entry.variant()));
            }
        }
        if (last != Step.COLLECT) {
            train(untrained);
        }
        if (last == Step.TEST) {
            entries.forEach(entry -> attempt(entry, () -> test(entry)));
        }
        return failed.isEmpty();
    }

    /** One failure does not hold up the other methods. */
    private void attempt(Entry entry, Work task) {
        try {
            if (!failed.contains(entry)) {
                task.run();
            }
        } catch (IOException | UncheckedIOException | IllegalStateException | UnsatisfiedLinkError failure) {
            out.println("FAILED " + entry.family().id() + " " + entry.variant().name() + ": " + failure.getMessage());
            failed.add(entry);
        }
    }

    private void train(List<Entry> entries) {
        ExecutorService pool = Executors.newFixedThreadPool(scale.sideBySide);
        try {
            Map<List<Object>, CompletableFuture<Void>> started = new HashMap<>();
            CompletableFuture<Void> now = CompletableFuture.completedFuture(null);
            for (Entry entry : entries) {
                // PPO starts from a policy that SORREL leaves.
                CompletableFuture<Void> ready = entry.variant().method() == TrainingMethod.PPO
                        ? started.getOrDefault(List.of(entry.family(), TrainingMethod.SORREL.id()), now)
                        : now;
                Runnable training = () -> attempt(entry, () -> entry.trainer().train(entry.variant()));
                started.put(List.of(entry.family(), entry.variant().name()), ready.thenRunAsync(training, pool));
            }
            started.values().forEach(CompletableFuture::join);
        } finally {
            pool.shutdownNow();
        }
    }

    /** The paper's setting, less these parts. */
    private static SolverSetup setup(List<String> without) {
        return new SolverSetup(
                "dual",
                "best-bound",
                Stream.concat(Catalogue.offInThePaper().stream(), without.stream())
                        .toList());
    }

    private void claim(Path folder) throws IOException {
        Path file = Files.createDirectories(folder).resolve("scale.txt");
        if (!Files.exists(file)) {
            AtomicFile.writeString(file, scale.fixed() + "\n");
        }
        String stored = Files.readString(file).strip();
        if (!stored.equals(scale.fixed())) {
            throw new IOException(folder + " was begun with " + stored + "; repeat that, or name other folders");
        }
    }

    /** Where the root closes most validation instances, parts go off for every method until it no longer does. */
    private List<String> without(Family family) throws IOException {
        if (results.without(family).isEmpty()) {
            long closed = closedAtRoot(family, List.of());
            int choice = 0;
            for (long left = closed; 2 * left > ROOT_TRIALS && choice < PARTS_OFF.size() - 1; ) {
                left = closedAtRoot(family, PARTS_OFF.get(++choice));
            }
            List<String> parts = PARTS_OFF.get(choice);
            results.setups.add(family.id(), String.join(" ", parts), closed, ROOT_TRIALS);
        }
        return results.without(family).orElseThrow();
    }

    private long closedAtRoot(Family family, List<String> without) {
        Trials trials = new Trials(Generated.range(family, scale.size, FirstSeeds.VALIDATION, ROOT_TRIALS), 0, 1);
        EpisodeContext context = context(setup(without), family.id(), scale.allThreads());
        EpisodeLimits limits = EpisodeLimits.NONE.withTreeSeconds(0).withSeconds(scale.timeLimit);
        return Evaluation.run(context, List.of(Brancher.Classical.PB), trials, limits, Deadline.NEVER)
                .counted()
                .stream()
                .filter(trial -> trial.get(0).isSolved() && trial.get(0).decisions() == 0)
                .count();
    }

    private EpisodeContext context(SolverSetup setup, String label, int threads) {
        Progress progress = new Progress() {
            @Override
            public void note(String text) {
                out.println("  " + label + ": " + text);
            }

            @Override
            public void warn(String text) {
                note("warning: " + text);
            }
        };
        return new EpisodeContext(new LocalRunner(threads), setup, progress, () -> false);
    }

    private void test(Entry entry) throws IOException {
        Family family = entry.family();
        Variant variant = entry.variant();
        out.println("  " + family.id() + " " + variant.name() + ": testing");
        List<String> without = variant.name().equals(Variant.WHOLE) ? List.of() : without(family);
        Solver solver = setup(without)
                .solver()
                .withBranching(entry.trainer()
                        .rule(variant)
                        .orElseThrow(() -> new IllegalStateException(
                                "its policy is missing; train " + Variant.trainedAs(variant.name()) + " too")));
        boolean scip = variant.name().equals(Variant.SCIP);
        if (!scip) {
            Contender.sorrel(solver).warmUp(warmUp(family));
        }
        for (Solve solve : missing(family, variant)) {
            try (Contender contender =
                    scip ? new Scip(Scip.Setting.PAPER) : Contender.sorrel(solver.withSeed(solve.seed()))) {
                SolverAnswer answer = contender.solve(family.generate(solve.size(), solve.instance()), solve.limit());
                if (answer.outcome().id().equals("error")) {
                    throw new IllegalStateException(solve.test() + " instance " + solve.instance() + ": " + answer);
                }
                results.solves.add(
                        family.id(),
                        variant.name(),
                        results.policy(family, variant.name()),
                        solve.test(),
                        solve.instance(),
                        solve.seed(),
                        answer.outcome().id(),
                        answer.objective(),
                        answer.nodes(),
                        String.format(Locale.ROOT, "%.4f", answer.seconds()));
            }
        }
    }

    private WarmUp warmUp(Family family) {
        int count = scale.count(family) * scale.seeds(family);
        return new WarmUp(family, scale.size, FirstSeeds.VALIDATION, count, Math.min(WARM_UP_SECONDS, scale.timeLimit));
    }

    /** Draws the figures from whatever rows exist, into the folder {@code plots} of the results. */
    public void writePlots() throws IOException {
        new Plots(results, List.of(Family.values())).write(results.folder.resolve("plots"));
    }

    /** Prints the tables from whatever rows exist; false if two methods prove different optima. */
    public boolean printTables() throws IOException {
        return new Tables(results, families, out).print();
    }
}
