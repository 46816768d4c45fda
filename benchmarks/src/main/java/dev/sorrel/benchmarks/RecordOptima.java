package dev.sorrel.benchmarks;

import dev.sorrel.benchmarks.compare.AnswerStatus;
import dev.sorrel.benchmarks.compare.Scip;
import dev.sorrel.benchmarks.compare.SolverAnswer;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Records SCIP's optima for the seeded instances that the tests of the instances module solve without SCIP. */
@Command(
        name = "benchmarks/run record-optima",
        showDefaultValues = true,
        description = "Solves seeded instances of all families with SCIP and stores the optima for the tests.")
public final class RecordOptima implements Callable<Integer> {
    private static final String HEADER = "family\tsize\tseed\tvariables\trows\tnonzeros\toptimum";
    private static final double TIME_LIMIT = 3600;

    @Option(names = "--out", paramLabel = "FILE", description = "The table, seen from the project's root.")
    private Path out = Path.of("instances/src/test/resources/dev/sorrel/instances/optima.tsv");

    @Option(names = "--size", description = "Redo only tiny or standard, and keep the table's other rows.")
    private Size only;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    /** Writes the table. */
    public static void main(String[] args) {
        System.exit(Programs.run(new RecordOptima(), args));
    }

    private static List<Integer> seeds(Family family, Size size) {
        if (size == Size.TINY) {
            return List.of(1, 2, 3, 4, 5);
        }
        return family == Family.FACILITY ? List.of(1) : List.of(1, 2, 3);
    }

    @Override
    public Integer call() throws IOException {
        Programs.require(only != Size.TRANSFER, "optima are recorded for the sizes tiny and standard");
        AtomicFile.checkWritable(out);
        List<String> old = only != null && Files.exists(out) ? Files.readAllLines(out) : List.of();
        List<String> lines = new ArrayList<>(List.of(HEADER));
        try (Scip scip = new Scip(Scip.Setting.PAPER)) {
            for (Size size : List.of(Size.TINY, Size.STANDARD)) {
                if (only != null && only != size) {
                    old.stream()
                            .filter(line -> line.contains("\t" + size.id() + "\t"))
                            .forEach(lines::add);
                    continue;
                }
                for (Family family : Family.values()) {
                    for (int seed : seeds(family, size)) {
                        lines.add(solve(scip, family, size, seed));
                    }
                }
            }
        }
        AtomicFile.writeString(out, String.join("\n", lines) + "\n");
        System.out.println("Wrote " + (lines.size() - 1) + " optima to " + out);
        return 0;
    }

    private static String solve(Scip scip, Family family, Size size, int seed) throws IOException {
        Model model = family.generate(size, seed);
        SolverAnswer answer = scip.solve(model, TIME_LIMIT);
        System.out.printf(Locale.ROOT, "%s: %s, %.2f s%n", model.name(), answer, answer.seconds());
        if (answer.outcome() != AnswerStatus.OPTIMAL) {
            throw new IOException("SCIP found no optimum for " + model.name() + "; the table is left as it was");
        }
        return String.format(
                Locale.ROOT,
                "%s\t%s\t%d\t%d\t%d\t%d\t%.6f",
                family.id(),
                size.id(),
                seed,
                model.variableCount(),
                model.rowCount(),
                model.rows().nonzeroCount(),
                answer.objective());
    }
}
