package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paper's tables, as Markdown. */
final class Tables {
    private static final List<String> ABLATION =
            List.of("gcnn-fsb", "gcnn-vhb", "sorrel-offline", Variant.FIRST_STAGE, "ppo", "sorrel");
    /** The comparisons that the paper's claims rest on. */
    private static final List<List<String>> PAIRS = List.of(
            List.of("sorrel", "vhb"),
            List.of("sorrel", "gcnn-vhb"),
            List.of("sorrel", "tree-reinforce"),
            List.of("sorrel", "tree-dqn"),
            List.of("sorrel", "gcnn-fsb"),
            List.of("sorrel-offline", "gcnn-vhb"),
            List.of("sorrel-offline", "gcnn-fsb"),
            List.of("sorrel", "sorrel-offline"),
            List.of("sorrel", Variant.FIRST_STAGE),
            List.of("sorrel", "ppo"));

    private static final double OPTIMUM_TOLERANCE = 1e-6;

    private final Results results;
    private final List<Family> families;
    private final PrintStream out;

    Tables(Results results, List<Family> families, PrintStream out) {
        this.results = results;
        this.families = families;
        this.out = out;
    }

    boolean print() throws IOException {
        List<String> all = Variant.all().stream()
                .filter(Variant::isInMainTables)
                .map(Variant::name)
                .toList();
        List<String> sweep = Variant.SWEPT.stream()
                .flatMap(name -> Variant.SWEEP.stream().map(p -> Variant.swept(name, p)))
                .toList();
        table("Table 1: standard instances, seconds", all, Results.STANDARD, SolveStatistics.SECONDS);
        table("Table 1: standard instances, nodes", all, Results.STANDARD, SolveStatistics.NODES);
        table("Table 2: transfer instances, seconds", all, Results.TRANSFER, SolveStatistics.SECONDS);
        table("Table 2: transfer instances, nodes", all, Results.TRANSFER, SolveStatistics.NODES);
        table("Table 3: ablation, nodes", ABLATION, Results.STANDARD, SolveStatistics.NODES);
        ratios();
        table("The teacher's p (0.05 where none is given), nodes", sweep, Results.STANDARD, SolveStatistics.NODES);
        out.println("\nCells: shifted geometric mean (1 s, 10 nodes), mean deviation between seeds, and (solved/run)"
                + "\nwhere solves hit the limit; those count with what they had used."
                + " SCIP runs once for each instance.");
        out.println(results.scale().map(scale -> "Scale: " + scale).orElse("There are no rows yet."));
        families.forEach(this::notes);
        List<String> faults = families.stream().flatMap(this::disagreements).toList();
        faults.forEach(out::println);
        return faults.isEmpty();
    }

    private void table(String title, List<String> methods, String test, String column) {
        heading(title);
        methods.forEach(method -> row(
                method, family -> results.figures(family, method, test, column).cell()));
    }

    private void ratios() {
        heading("Ratios of nodes on standard instances, with 95% intervals");
        List<List<String>> pairs = new ArrayList<>(PAIRS);
        for (double p : Variant.SWEEP.subList(1, Variant.SWEEP.size())) {
            pairs.add(List.of(Variant.swept("sorrel", p), Variant.swept("gcnn-vhb", p)));
            pairs.add(List.of(Variant.swept("sorrel", p), Variant.swept(Variant.FIRST_STAGE, p)));
            pairs.add(List.of(Variant.swept("sorrel", p), "gcnn-fsb"));
        }
        for (List<String> pair : pairs) {
            row(
                    String.join(" / ", pair),
                    family -> nodes(family, pair.get(0))
                            .over(nodes(family, pair.get(1)))
                            .map(ratio -> String.format(
                                    Locale.ROOT, "%.2f (%.2f to %.2f)", ratio.mean(), ratio.low(), ratio.high()))
                            .orElse(""));
        }
    }

    private SolveStatistics nodes(Family family, String method) {
        return results.figures(family, method, Results.STANDARD, SolveStatistics.NODES);
    }

    private void heading(String title) {
        out.println("\n### " + title + "\n");
        row("method", Family::id);
        row("---", family -> "---");
    }

    /** A row without any figure is left out. */
    private void row(String first, Function<Family, String> cell) {
        List<String> cells = families.stream().map(cell).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
            out.printf(
                    "| %-25s |%s%n",
                    first,
                    cells.stream().map(text -> String.format(" %-20s |", text)).collect(Collectors.joining()));
        }
    }

    private void notes(Family family) {
        results.setups
                .last(family.id())
                .filter(row -> !row.get("without").isEmpty())
                .ifPresent(row -> out.printf(
                        "%s: the root closed %s of %s validation instances, so all methods"
                                + " but scip and %s run without %s.%n",
                        family.id(),
                        row.get("closed_at_root"),
                        row.get("tried"),
                        Variant.WHOLE,
                        row.get("without").replace(" ", ", ")));
        for (Map<String, String> row : results.datasets.find(family.id())) {
            out.printf(
                    "%s: collecting %s transitions with p = %s took %s s.%n",
                    family.id(), row.get("transitions"), row.get("teacher"), row.get("seconds"));
        }
    }

    private Stream<String> disagreements(Family family) {
        Map<String, Map<String, String>> first = new HashMap<>();
        List<String> lines = new ArrayList<>();
        for (Map<String, String> row : results.solves.find(family.id())) {
            if (!row.get("status").equals("limit")) {
                String instance = family.id() + " " + row.get("test") + " " + row.get("instance");
                Map<String, String> other = first.computeIfAbsent(instance, key -> row);
                double[] optima = {Double.parseDouble(other.get("objective")), Double.parseDouble(row.get("objective"))
                };
                if (!other.get("status").equals(row.get("status"))
                        || Math.abs(optima[0] - optima[1]) > OPTIMUM_TOLERANCE * Math.max(1, Math.abs(optima[0]))) {
                    lines.add("DISAGREEMENT on " + instance + ": " + other.get("method") + " says " + optima[0] + ", "
                            + row.get("method") + " says " + optima[1]);
                }
            }
        }
        return lines.stream();
    }
}
