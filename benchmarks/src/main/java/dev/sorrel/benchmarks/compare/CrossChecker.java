package dev.sorrel.benchmarks.compare;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.benchmarks.compare.Ruling.Kind;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Solves random models with Sorrel and SCIP, and writes a report on each disagreement. */
public final class CrossChecker implements AutoCloseable {
    private static final long NODES = 1000;
    private static final long OJALGO_NODES = 50;
    private static final long TRIVIAL_NODES = 20;
    private static final long PATIENT_NODES = 20_000;
    private static final int SECONDS = 10;

    /**
     * What to solve, and how.
     *
     * @param structured whether the models are like real ones, rather than random
     * @param stress whether the models of odd seeds are solved in the test mode that forces restarts and sub-MIPs
     */
    public record Plan(boolean structured, boolean stress, int threads) {
        private String options() {
            return (structured ? " --structured" : "") + (stress ? " --stress" : "") + " --threads " + threads;
        }
    }

    private record Check(SolverAnswer ours, SolverAnswer scip, Ruling ruling) {}

    private final Scip scip = new Scip(Scip.Setting.LEAN, NODES);
    private final Scip fullScip = new Scip(Scip.Setting.DEFAULT, NODES);
    private final Referee referee = new Referee(List.of(new Highs(), fullScip));
    private final Map<Kind, Integer> rulings = new EnumMap<>(Kind.class);
    private final Map<String, Integer> coverage = new TreeMap<>();
    private final Plan plan;
    private final Path folder;
    private final double shrinkSeconds;
    private final PrintStream out;
    private double ourSeconds;
    private double scipSeconds;

    /** A checker that reports into a folder, and spends up to {@code shrinkSeconds} on making each fault smaller. */
    public CrossChecker(Plan plan, Path folder, double shrinkSeconds, PrintStream out) {
        this.plan = plan;
        this.folder = folder;
        this.shrinkSeconds = shrinkSeconds;
        this.out = out;
    }

    /** Checks the model of one seed. */
    public void check(long seed) throws IOException {
        Model model = plan.structured() ? StructuredModels.generate(seed) : RandomMilps.generate(seed);
        CheckSettings settings = CheckSettings.draw(seed, plan.stress() && seed % 2 != 0);
        Check check = solveBoth(model, settings, this::cover);
        Kind kind = check.ruling().kind();
        rulings.merge(kind, 1, Integer::sum);
        coverage.merge("answer/" + check.ours().outcome().id(), 1, Integer::sum);
        ourSeconds += check.ours().seconds();
        scipSeconds += check.scip().seconds();
        if (kind != Kind.AGREED && kind != Kind.UNFINISHED) {
            out.printf("%s: %s. Sorrel: %s. SCIP: %s%n", model.name(), kind, check.ours(), check.scip());
            save(model.name(), model, describe(seed, settings, check));
        }
        if (kind.isOurs() && shrinkSeconds > 0) {
            diagnose(seed, model, settings, kind);
        }
    }

    private Check solveBoth(Model model, CheckSettings settings, Consumer<Result> observer) {
        BigMForm linear = new BigMForm(model);
        SolverAnswer theirs = scip.solve(linear.model, SECONDS);
        SolverAnswer ours =
                solve(model, settings.solver().withNodeLimit(settings.ojAlgo() ? OJALGO_NODES : NODES), observer);
        Ruling ruling = referee.judge(linear.model, linear.extend(ours), theirs);
        if (ruling.kind() == Kind.UNFINISHED && theirs.outcome().isSolved()) {
            if (ours.note().equals(Status.TIME_LIMIT.id())) {
                ruling = new Ruling(Kind.STUCK, "it took " + SECONDS + " s without reaching its node limit");
            } else if (isTrivial(linear.model, theirs)) {
                // With parts switched off a large tree is no fault, but the default solver has to finish.
                ours = solve(model, CheckSettings.DEFAULT.solver().withNodeLimit(PATIENT_NODES), result -> {});
                ruling = referee.judge(linear.model, linear.extend(ours), theirs);
                Kind kind = ruling.kind() == Kind.UNFINISHED ? Kind.STUCK : ruling.kind();
                ruling = new Ruling(kind, "after a node limit, the default settings were tried. " + ruling.reason());
            }
        }
        return new Check(ours, theirs, ruling);
    }

    private boolean isTrivial(Model model, SolverAnswer theirs) {
        // To say "infeasible or unbounded" is to skip the hard part, which is to find a solution.
        SolverAnswer complete = theirs.outcome() == AnswerStatus.INFEASIBLE_OR_UNBOUNDED
                ? fullScip.solve(Evidence.withoutObjective(model), SECONDS)
                : theirs;
        return complete.outcome().isSolved() && complete.nodes() <= TRIVIAL_NODES;
    }

    /** Solves on a thread of its own, so that a solve that ignores its time limit is reported too. */
    private SolverAnswer solve(Model model, Solver solver, Consumer<Result> observer) {
        FutureTask<SolverAnswer> task = new FutureTask<>(() -> SolverAnswer.of(() -> {
            Result result = solver.withThreads(plan.threads())
                    .with("threads/delay", "off")
                    .withTimeLimit(Duration.ofSeconds(SECONDS))
                    .solve(model);
            observer.accept(result);
            return result;
        }));
        Thread thread = new Thread(task, "cross-check");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(3 * SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            String stack = Arrays.toString(thread.getStackTrace());
            task.cancel(true);
            return SolverAnswer.without(AnswerStatus.ERROR, 3 * SECONDS, "ignored its time limit in " + stack);
        } catch (ExecutionException e) {
            return SolverAnswer.without(AnswerStatus.ERROR, 0, e.getCause().toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the cross-check was interrupted", e);
        }
    }

    private void cover(Result result) {
        result.statistics().stream()
                .filter(part -> part.found() > 0)
                .forEach(part -> coverage.merge(part.name(), 1, Integer::sum));
        coverage.merge("tree/" + (result.nodes() <= 1 ? "root only" : "branched"), 1, Integer::sum);
    }

    private void diagnose(long seed, Model model, CheckSettings settings, Kind kind) throws IOException {
        long start = System.nanoTime();
        Model small = Shrinker.shrink(
                model,
                smaller -> shows(kind, smaller, settings),
                () -> SolverAnswer.secondsSince(start) > shrinkSeconds);
        String report = describe(seed, settings, solveBoth(small, settings, result -> {}));
        if (kind != Kind.STUCK) {
            List<String> cures = Stream.concat(CheckSettings.groups().stream(), Solver.components().stream())
                    .takeWhile(part -> SolverAnswer.secondsSince(start) < 3 * shrinkSeconds)
                    .filter(part -> !shows(kind, small, settings.alsoWithout(part)))
                    .toList();
            report += "Goes away without any one of: " + cures + "\n";
            report += "Shows with the default settings too: " + shows(kind, small, CheckSettings.DEFAULT) + "\n";
        }
        save(model.name() + "-small", small, report);
    }

    private boolean shows(Kind kind, Model model, CheckSettings settings) {
        return solveBoth(model, settings, result -> {}).ruling().kind() == kind;
    }

    private String describe(long seed, CheckSettings settings, Check check) {
        return "Ruling: " + check.ruling().kind() + ": " + check.ruling().reason()
                + "\nSettings: " + settings
                + "\nSorrel: " + check.ours()
                + "\nSCIP: " + check.scip()
                + "\nAgain: benchmarks/run cross-check --count 1 --seed " + seed + plan.options() + "\n";
    }

    private void save(String name, Model model, String report) throws IOException {
        Files.createDirectories(folder);
        ModelFiles.write(model, folder.resolve(name + ".lp"));
        AtomicFile.writeString(folder.resolve(name + ".txt"), report);
    }

    /** How many models so far count against Sorrel. */
    public int faults() {
        return rulings.entrySet().stream()
                .filter(entry -> entry.getKey().isOurs())
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    /** Prints on how many models each part of the solver achieved something, and the rulings. */
    public void printSummary() {
        out.println("\nModels by answer, and by the parts of Sorrel that achieved something:");
        coverage.forEach((name, count) -> out.printf("%8d  %s%n", count, name));
        out.printf(Locale.ROOT, "%nSorrel took %.1f s and SCIP %.1f s. Rulings:%n", ourSeconds, scipSeconds);
        rulings.forEach((kind, count) -> out.printf("%8d  %s%n", count, kind));
    }

    @Override
    public void close() {
        scip.close();
    }
}
