package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The files that {@code solve} reads and writes beside the models. Each option names one file, or a folder of them. */
final class SolveFiles {
    private static final int LARGEST_POOL = 1000;
    private static final String LAST_ENDING = "(?i)(?<=.)(\\.[^.]*?)?(\\.gz)?$";
    private static final List<String> MODEL_ENDINGS = List.of(".mps", ".lp", ".nl", ".mps.gz", ".lp.gz", ".nl.gz");

    @Option(
            names = "--start",
            paramLabel = "FILE.sol",
            description = "Start from this solution, which may be partial, or from MODEL.sol in this folder.")
    private String start;

    @Option(
            names = "--solution",
            paramLabel = "FILE.sol",
            description = "Write the best solution. For several models name a folder, as in out/.")
    private String solution;

    @Option(
            names = "--pool",
            paramLabel = "N",
            description = "Keep the N best distinct solutions found. Beside plan.sol they go to plan.2.sol and so on.")
    private int pool = 1;

    @Option(
            names = "--best",
            paramLabel = "N",
            description = "Search for the N best solutions that differ in an integer, ties included. They go where"
                    + " those of --pool do.")
    private Integer best;

    @Option(
            names = "--priorities",
            paramLabel = "FILE.ord",
            description = "Branch first on the variables to which this file gives the highest numbers.")
    private Path priorities;

    @Option(
            names = "--tree",
            paramLabel = "FILE.html",
            description = "Write a page that shows the search. For several models name a folder.")
    private String tree;

    @Option(
            names = "--duals",
            paramLabel = "FILE.csv",
            description = "Write duals, reduced costs and slacks; for a MILP, with its integers fixed. For several"
                    + " models name a folder.")
    private String duals;

    @Option(
            names = "--ranges",
            paramLabel = "FILE.csv",
            description = "Write how far each cost and side may move while the basis stays optimal. For several models"
                    + " name a folder.")
    private String ranges;

    /** As if the only option were {@code --solution}, if that. */
    static SolveFiles writing(Optional<String> solution) {
        SolveFiles files = new SolveFiles();
        files.solution = solution.orElse(null);
        return files;
    }

    boolean hasOutputs() {
        return solution != null || tree != null || duals != null || ranges != null;
    }

    Optional<Path> start(String model) {
        // A folder of starts may have gaps: it is often what an earlier run wrote, and not every model had a solution.
        return locate(start, model, ".sol").filter(file -> !isFolder(start) || Files.exists(file));
    }

    Optional<Path> solution(String model) {
        return locate(solution, model, ".sol");
    }

    int poolSize() {
        return best != null ? best : pool;
    }

    Solver applyPoolTo(Solver solver) {
        return best != null ? solver.withBestSolutions(best) : solver.withPool(pool);
    }

    Optional<Path> priorities() {
        return Optional.ofNullable(priorities);
    }

    /** The files for the second best solution and those after it. */
    List<Path> runnersUp(String model) {
        List<Path> files = new ArrayList<>();
        for (int rank = 2; rank <= poolSize() && solution != null; rank++) {
            Path first = solution(model).orElseThrow();
            files.add(first.resolveSibling(
                    String.valueOf(first.getFileName()).replaceFirst(LAST_ENDING, "." + rank + "$0")));
        }
        return files;
    }

    Optional<Path> tree(String model) {
        return locate(tree, model, ".html");
    }

    Optional<Path> duals(String model) {
        return locate(duals, model, ".csv");
    }

    Optional<Path> ranges(String model) {
        return locate(ranges, model, ".ranges.csv");
    }

    /** Makes the output folders, and fails now if an output could not be written or would destroy another file. */
    void prepare(List<String> models, List<Path> otherInputs) throws IOException {
        UsageException.require(pool >= 1 && pool <= LARGEST_POOL, "--pool must lie between 1 and " + LARGEST_POOL);
        if (best != null) {
            UsageException.require(pool == 1, "give either --pool or --best, not both");
            UsageException.require(best >= 1 && best <= LARGEST_POOL, "--best must lie between 1 and " + LARGEST_POOL);
        }
        if (start != null && isFolder(start) && !Files.isDirectory(Path.of(start))) {
            throw new IOException("cannot read " + start + ": no such folder");
        }
        if (!hasOutputs()) {
            return;
        }
        requireFit("--solution", solution, models.size());
        requireFit("--tree", tree, models.size());
        requireFit("--duals", duals, models.size());
        requireFit("--ranges", ranges, models.size());
        List<Path> inputs = new ArrayList<>(otherInputs);
        priorities().ifPresent(inputs::add);
        Set<Path> outputs = new LinkedHashSet<>();
        for (String model : models) {
            inputs.add(Path.of(model));
            start(model).ifPresent(inputs::add);
            Stream<Path> single = Stream.of(solution(model), tree(model), duals(model), ranges(model))
                    .flatMap(Optional::stream);
            for (Path output : Stream.concat(single, runnersUp(model).stream()).toList()) {
                UsageException.require(outputs.add(output), "two outputs would both be written to " + output);
            }
        }
        for (String option : new String[] {solution, tree, duals, ranges}) {
            if (option != null && isFolder(option)) {
                Outputs.createFolder(Path.of(option));
            }
        }
        Set<Path> places = new HashSet<>();
        for (Path output : outputs) {
            Outputs.check(output, inputs);
            UsageException.require(places.add(place(output)), "two outputs would both be written to " + output);
        }
    }

    private static Path place(Path output) throws IOException {
        return Files.isRegularFile(output)
                ? output.toRealPath()
                : output.toAbsolutePath().getParent().toRealPath().resolve(output.getFileName());
    }

    private static void requireFit(String option, String value, int models) {
        UsageException.require(!"".equals(value), option + " has an empty name");
        if (value != null && !isFolder(value)) {
            // In "--solution *.mps" the first model would be taken for the output.
            UsageException.require(stem(value).equals(value), option + " would write to " + value + ", a model's name");
            UsageException.require(models == 1, "with several models " + option + " takes a folder, such as out/");
        }
    }

    private static Optional<Path> locate(String option, String model, String ending) {
        if (option == null || !isFolder(option)) {
            return option == null ? Optional.empty() : Optional.of(Path.of(option));
        }
        String name = Objects.toString(Path.of(model).getFileName(), "model");
        return Optional.of(Path.of(option, stem(name) + ending));
    }

    private static String stem(String name) {
        for (String ending : MODEL_ENDINGS) {
            int length = name.length() - ending.length();
            if (name.regionMatches(true, length, ending, 0, ending.length())) {
                return name.substring(0, length);
            }
        }
        return name;
    }

    private static boolean isFolder(String option) {
        return option.endsWith("/") || option.endsWith(File.separator) || Files.isDirectory(Path.of(option));
    }
}
