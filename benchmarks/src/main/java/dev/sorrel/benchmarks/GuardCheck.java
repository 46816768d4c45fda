package dev.sorrel.benchmarks;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves each model, and then again with every inference checked against the optimum that it found. */
@Command(
        name = "benchmarks/run guard-check",
        showDefaultValues = true,
        sortOptions = false,
        mixinStandardHelpOptions = true,
        description = "Checks each cut, conflict and prune against a known optimum. Exits with 1 if one loses it.")
public final class GuardCheck implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Folders of models, or model files.")
    private List<Path> paths;

    @Option(
            names = "--solution",
            paramLabel = "FILE.sol",
            description = "The optimum of the one model, if it is known.")
    private Path solution;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each of the two solves.")
    private double timeLimit = 20;

    @Option(names = "--set", paramLabel = "NAME=VALUE", split = ",", description = "Settings of the guarded solve.")
    private Map<String, String> settings = new LinkedHashMap<>();

    /** Runs the check. */
    public static void main(String[] args) {
        System.exit(Programs.run(new GuardCheck(), args));
    }

    @Override
    public Integer call() throws IOException {
        Programs.require(timeLimit > 0 && timeLimit <= 1e9, "--time-limit must be positive and at most 1e9");
        List<Path> files = Programs.models(paths);
        Programs.require(solution == null || files.size() == 1, "--solution goes with one model");
        Solver plain = Solver.create().withTimeLimit(Duration.ofNanos((long) (1e9 * timeLimit)));
        // Another seed gives another search, so the first solve cannot vouch for itself.
        Solver guarded = plain.withSeed(1);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            guarded = guarded.with(setting.getKey(), setting.getValue());
        }
        Map<String, Integer> counts = new TreeMap<>();
        for (Path file : files) {
            Model model = ModelFiles.read(file);
            Optional<double[]> known =
                    solution == null ? optimum(plain, model) : Optional.of(SolutionFiles.read(model, solution));
            String verdict = known.isPresent() ? judge(guarded.withKnownSolution(known.get()), model) : "no optimum";
            System.out.printf("%-48s %s%n", file.getFileName(), verdict);
            counts.merge(verdict.split(":")[0], 1, Integer::sum);
        }
        System.out.println(counts);
        return counts.containsKey("LOST") ? 1 : 0;
    }

    private static Optional<double[]> optimum(Solver solver, Model model) {
        Result result = solver.solve(model);
        return result.status() == Status.OPTIMAL ? result.values() : Optional.empty();
    }

    private static String judge(Solver solver, Model model) {
        try {
            boolean watched = solver.solve(model).statistics().stream()
                    .anyMatch(line -> line.name().equals("guard") && line.found() > 0);
            return watched ? "kept" : "kept by value";
        } catch (IllegalStateException loss) {
            return "LOST: " + loss.getMessage();
        }
    }
}
