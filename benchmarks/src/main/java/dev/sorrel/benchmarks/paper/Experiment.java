package dev.sorrel.benchmarks.paper;

import dev.sorrel.Solver;
import dev.sorrel.benchmarks.compare.Answer;
import dev.sorrel.benchmarks.compare.Contender;
import dev.sorrel.benchmarks.compare.Scip;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.instances.Family;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.model.Model;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Limits;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.Progress;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.eval.Workplace;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.stream.Collectors;

/** Trains and tests each method on each family, passing over whatever the results already have. */
public final class Experiment {
    private record Solve(String test, Generated instance, int seed, double limit) {}

    private static final int ROOT_TRIALS = 20;
    private static final double WARM_UP_SECONDS = 5;

    private final Scale scale;
    private final List<Family> families;
    private final List<String> methods;
    private final Results results;
    private final Path work;
    private final PrintStream out;

    /** With null for the methods, each family gets those that the paper runs on it. */
    public Experiment(
            Scale scale, List<Family> families, List<String> methods, Path results, Path work, PrintStream out)
            throws IOException {
        List<String> known = Entrant.all().stream().map(Entrant::name).toList();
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
    private List<Entrant> unfinished(Family family) {
        boolean allOn = results.without(family).map(List::isEmpty).orElse(false);
        return Entrant.all().stream()
                .filter(entrant -> methods == null ? entrant.isUsualFor(family) : methods.contains(entrant.name()))
                .filter(entrant -> !(allOn && entrant.name().equals(Entrant.WHOLE)))
                .filter(entrant -> !missing(family, entrant).isEmpty())
                .toList();
    }

    private List<Solve> missing(Family family, Entrant entrant) {
        List<Solve> solves = new ArrayList<>();
        int seeds = entrant.name().equals(Entrant.SCIP) ? 1 : scale.seeds(family);
        for (int k = 0; k < seeds * scale.count(family); k++) {
            Generated instance = new Generated(family, scale.size, k % scale.count(family));
            solves.add(new Solve(Results.STANDARD, instance, k / scale.count(family), scale.timeLimit));
        }
        for (int k = 0; k < scale.transferCount && !entrant.isSwept(); k++) {
            solves.add(
                    new Solve(Results.TRANSFER, new Generated(family, scale.transferSize, k), 0, scale.transferLimit));
        }
        String policy = results.policy(family, entrant.name());
        solves.removeIf(solve -> results.solves
                .last(
                        family.id(),
                        entrant.name(),
                        policy,
                        solve.test(),
                        solve.instance().seed(),
                        solve.seed())
                .isPresent());
        return solves;
    }

    /** Prints what is left, and the time that it takes. */
    public void printPlan() {
        double learning = 0;
        double solving = 0;
        for (Family family : families) {
            List<Entrant> entrants = unfinished(family);
            List<Entrant> untrained = entrants.stream()
                    .filter(entrant -> entrant.method() != null)
                    .filter(entrant -> results.policy(family, entrant.name()).equals(Results.NO_POLICY))
                    .toList();
            long datasets = untrained.stream()
                    .filter(entrant -> entrant.method().needsDemonstrations())
                    .map(Entrant::teacher)
                    .distinct()
                    .filter(teacher ->
                            results.datasets.last(family.id(), teacher).isEmpty())
                    .count();
            List<Solve> solves = entrants.stream()
                    .flatMap(entrant -> missing(family, entrant).stream())
                    .toList();
            learning += datasets * scale.collect
                    + Trainer.groups(untrained, scale.sideBySide).size() * scale.train;
            solving += solves.stream().mapToDouble(Solve::limit).sum();
            out.printf(
                    "%s: %d datasets, %d trainings and %d solves, for %s%n",
                    family.id(),
                    datasets,
                    untrained.size(),
                    solves.size(),
                    entrants.isEmpty()
                            ? "no method"
                            : entrants.stream().map(Entrant::name).collect(Collectors.joining(" ")));
        }
        out.printf(
                Locale.ROOT,
                "Collection and training take up to %.2f h. If every solve hit its limit, the total would be %.2f h.%n",
                learning / 3600,
                (learning + solving) / 3600);
    }

    /** Does what is left; false if some of it failed. */
    public boolean run() throws IOException {
        claim(results.folder);
        claim(work);
        if (!Files.exists(work.resolve(".gitignore")) && !Files.isSameFile(work, results.folder)) {
            AtomicFile.writeString(
                    work.resolve(".gitignore"), "*.dataset\n*.seconds\n*.safetensors*\n/scale.txt\n/.gitignore\n");
        }
        boolean complete = true;
        for (Family family : families) {
            if (!unfinished(family).isEmpty()) {
                complete &= run(family, new SolverSetup("dual", "best-bound", without(family)));
            }
        }
        return complete;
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
            List<String> parts = 2 * closed <= ROOT_TRIALS ? List.of() : List.of("cuts", "heuristics");
            if (!parts.isEmpty() && 2 * closedAtRoot(family, parts) > ROOT_TRIALS) {
                parts = List.of("cuts", "heuristics", "presolve");
            }
            results.setups.add(family.id(), String.join(" ", parts), closed, ROOT_TRIALS);
        }
        return results.without(family).orElseThrow();
    }

    private long closedAtRoot(Family family, List<String> without) {
        Trials trials = new Trials(Generated.range(family, scale.size, Generated.VALIDATION, ROOT_TRIALS), 0, 1);
        Workplace place = workplace(new SolverSetup("dual", "best-bound", without), family.id(), scale.allThreads());
        Limits limits = Limits.NONE.withTreeSeconds(0).withSeconds(scale.timeLimit);
        return Evaluation.run(place, List.of(Brancher.Classical.PB), trials, limits, Deadline.NEVER).counted().stream()
                .filter(trial -> trial.get(0).isSolved() && trial.get(0).decisions() == 0)
                .count();
    }

    private Workplace workplace(SolverSetup setup, String label, int threads) {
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
        return new Workplace(new LocalRunner(threads), setup, progress, () -> false);
    }

    private boolean run(Family family, SolverSetup setup) throws IOException {
        Trainer trainer =
                new Trainer(family, scale, results, work, (label, threads) -> workplace(setup, label, threads));
        boolean complete = true;
        for (List<Entrant> group : Trainer.groups(unfinished(family), scale.sideBySide)) {
            out.println(family.id() + ": " + group.stream().map(Entrant::name).collect(Collectors.joining(", ")));
            List<Future<BranchingRule>> rules = trainer.rules(group);
            for (int k = 0; k < group.size(); k++) {
                Solver solver = group.get(k).name().equals(Entrant.WHOLE) ? Solver.create() : setup.solver();
                try {
                    test(family, group.get(k), solver.withBranching(Trainer.result(rules.get(k))));
                } catch (IllegalStateException | UnsatisfiedLinkError failure) {
                    out.println("  FAILED " + group.get(k).name() + ": " + failure.getMessage());
                    complete = false;
                }
            }
        }
        return complete;
    }

    private void test(Family family, Entrant entrant, Solver solver) throws IOException {
        boolean scip = entrant.name().equals(Entrant.SCIP);
        if (!scip) {
            Model unseen = family.generate(scale.size, Generated.VALIDATION);
            Contender.sorrel(solver).warmUp(unseen, Math.min(WARM_UP_SECONDS, scale.timeLimit));
        }
        for (Solve solve : missing(family, entrant)) {
            try (Contender contender =
                    scip ? new Scip(Scip.Setting.PAPER) : Contender.sorrel(solver.withSeed(solve.seed()))) {
                Answer answer = contender.solve(solve.instance().load(), solve.limit());
                if (answer.outcome().id().equals("error")) {
                    throw new IllegalStateException(solve.instance().name() + ": " + answer);
                }
                results.solves.add(
                        family.id(),
                        entrant.name(),
                        results.policy(family, entrant.name()),
                        solve.test(),
                        solve.instance().seed(),
                        solve.seed(),
                        answer.outcome().id(),
                        answer.objective(),
                        answer.nodes(),
                        String.format(Locale.ROOT, "%.4f", answer.seconds()));
            }
        }
    }

    /** Prints the tables from whatever rows exist; false if two methods prove different optima. */
    public boolean printTables() throws IOException {
        return new Tables(results, families, out).print();
    }
}
