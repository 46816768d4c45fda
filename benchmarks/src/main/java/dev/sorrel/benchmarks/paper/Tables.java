package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import dev.sorrel.nn.internal.eval.Comparison;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paper's tables, as Markdown. */
final class Tables {
    private static final List<String> ABLATION = List.of("gcnn-fsb", "gcnn-vhb", "sorrel-offline", "sorrel");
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
        List<String> all = Entrant.all().stream()
                .filter(row -> !row.isSwept())
                .map(Entrant::name)
                .toList();
        List<String> sweep = Stream.of("vhb", "gcnn-vhb", "sorrel")
                .flatMap(name -> Entrant.SWEEP.stream().map(p -> Entrant.swept(name, p)))
                .toList();
        table("Table 1: standard instances, seconds", all, Results.STANDARD, "seconds");
        table("Table 1: standard instances, nodes", all, Results.STANDARD, "nodes");
        table("Table 2: transfer instances, seconds", all, Results.TRANSFER, "seconds");
        table("Table 2: transfer instances, nodes", all, Results.TRANSFER, "nodes");
        table("Table 3: ablation, nodes", ABLATION, Results.STANDARD, "nodes");
        table(
                "With self-imitation (sorrel) and without (ppo), nodes",
                List.of("sorrel", "ppo"),
                Results.STANDARD,
                "nodes");
        table("The teacher's p (0.05 where none is given), nodes", sweep, Results.STANDARD, "nodes");
        out.println("\nCells: shifted geometric mean (1 s, 10 nodes), mean deviation between seeds, (solved/run)."
                + "\n* Solves that hit the limit count with what they had used. SCIP runs once for each instance.");
        out.println(results.scale().map(scale -> "Scale: " + scale).orElse("There are no rows yet."));
        families.forEach(this::notes);
        List<String> faults = families.stream().flatMap(this::disagreements).toList();
        faults.forEach(out::println);
        return faults.isEmpty();
    }

    private void table(String title, List<String> methods, String test, String column) {
        out.println("\n### " + title + "\n");
        row("method", families.stream().map(Family::id));
        row("---", families.stream().map(family -> "---"));
        for (String method : methods) {
            List<String> cells = families.stream()
                    .map(family -> cell(results.solves(family, method, test), column))
                    .toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                row(method, cells.stream());
            }
        }
    }

    private void row(String first, Stream<String> cells) {
        out.printf(
                "| %-14s |%s%n",
                first, cells.map(cell -> String.format(" %-26s |", cell)).collect(Collectors.joining()));
    }

    static String cell(List<Map<String, String>> rows, String column) {
        if (rows.isEmpty()) {
            return "";
        }
        boolean nodes = column.equals("nodes");
        long solved =
                rows.stream().filter(row -> !row.get("status").equals("limit")).count();
        OptionalDouble spread =
                rows.stream().collect(Collectors.groupingBy(row -> row.get("instance"))).values().stream()
                        .filter(seeds -> seeds.size() > 1)
                        .mapToDouble(seeds -> relativeDeviation(numbers(seeds, column)))
                        .average();
        return String.format(
                Locale.ROOT,
                nodes ? "%s%.1f%s (%d/%d)" : "%s%.3f%s (%d/%d)",
                solved < rows.size() ? "*" : "",
                Comparison.shiftedMean(numbers(rows, column), nodes ? Comparison.NODE_SHIFT : 1),
                spread.isPresent() ? " +-" + Math.round(100 * spread.getAsDouble()) + "%" : "",
                solved,
                rows.size());
    }

    private static double[] numbers(List<Map<String, String>> rows, String column) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }

    private static double relativeDeviation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return mean == 0 ? 0 : Math.sqrt(squares / (values.length - 1)) / mean;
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
                        Entrant.WHOLE,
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
                double[] optima = numbers(List.of(other, row), "objective");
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
