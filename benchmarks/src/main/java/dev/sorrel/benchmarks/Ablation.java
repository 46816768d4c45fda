package dev.sorrel.benchmarks;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.Csv;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Switches each technique off in turn, and compares counted work on the models where it finds anything. */
@Command(
        name = "benchmarks/run ablation",
        showDefaultValues = true,
        sortOptions = false,
        mixinStandardHelpOptions = true,
        description = {
            "Prints as CSV, for each technique, the cost without it over the cost with it.",
            "A solve costs its work; one that reaches the limit costs that, times 1 plus its gap."
        })
public final class Ablation implements Callable<Integer> {
    /** Added to each cost, so that the smallest models do not decide a mean. */
    private static final double SHIFT = 1e7;

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Folders of models, or model files.")
    private List<Path> paths;

    @Option(names = "--only", paramLabel = "REGEX", description = "The names of the techniques.")
    private String only = "(cuts|heuristics)/.*";

    @Option(names = "--work-limit", paramLabel = "WORK", description = "For each solve, once its first LP is solved.")
    private double workLimit = 3e8;

    private record Baseline(Path file, Model model, Result result) {}

    /** Runs the comparison. */
    public static void main(String[] args) {
        System.exit(Programs.run(new Ablation(), args));
    }

    @Override
    public Integer call() throws IOException {
        Programs.require(workLimit > 0, "--work-limit must be positive");
        List<Baseline> baselines = new ArrayList<>();
        for (Path file : Programs.models(paths)) {
            Model model = ModelFiles.read(file);
            baselines.add(new Baseline(file, model, solve(Solver.create(), model)));
        }
        System.out.println("technique,models,mean ratio,largest ratio,on");
        for (String technique : Solver.components()) {
            if (technique.matches(only)) {
                System.out.println(compare(technique, baselines));
            }
        }
        return 0;
    }

    private String compare(String technique, List<Baseline> baselines) {
        int models = 0;
        double logs = 0;
        double largest = 0;
        String where = "";
        for (Baseline baseline : baselines) {
            if (baseline.result().statistics().stream()
                    .anyMatch(line -> line.name().equals(technique) && line.found() > 0)) {
                double ratio =
                        cost(solve(Solver.create().without(technique), baseline.model())) / cost(baseline.result());
                models++;
                logs += Math.log(ratio);
                where = ratio > largest ? baseline.file().getFileName().toString() : where;
                largest = Math.max(largest, ratio);
            }
        }
        return String.format(
                Locale.ROOT,
                "%s,%d,%.2f,%.2f,%s",
                technique,
                models,
                Math.exp(logs / Math.max(1, models)),
                largest,
                Csv.text(where));
    }

    private double cost(Result result) {
        double work = result.status() == Status.INTERRUPTED
                ? workLimit * (1 + Math.min(1, result.gap().orElse(1)))
                : result.workers().get(0).busyWork();
        return SHIFT + work;
    }

    private Result solve(Solver solver, Model model) {
        WorkWatch watch = new WorkWatch();
        return solver.withListener(watch).solve(model, () -> watch.work() > workLimit);
    }

    /** Reads the work of a running solve, once that has shown its progress. */
    private static final class WorkWatch implements SearchListener {
        private Optional<SearchProgress> progress = Optional.empty();

        @Override
        public void rootLpSolved(Problem problem, SearchProgress shown) {
            progress = Optional.of(shown);
        }

        long work() {
            return progress.isPresent() ? progress.get().work() : 0;
        }
    }
}
