package dev.sorrel.benchmarks.paper;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The results of the studies of the online stage. */
public final class OnlineTables {
    private static final List<List<String>> PAIRS = List.of(
            List.of(OnlineStudy.SORREL, OnlineStudy.OFFLINE),
            List.of(OnlineStudy.PPO, OnlineStudy.OFFLINE),
            List.of(OnlineStudy.SORREL, OnlineStudy.PPO),
            List.of(OnlineStudy.SORREL, OnlineStudy.FIRST),
            List.of(OnlineStudy.SORREL, OnlineStudy.VHB),
            List.of(OnlineStudy.OFFLINE, OnlineStudy.VHB));

    private OnlineTables() {}

    static CsvLog studies(Path results) throws IOException {
        return new CsvLog(results.resolve("studies.csv"), "study,options");
    }

    static CsvLog solves(Path results, String study) throws IOException {
        return new CsvLog(results.resolve(study + ".csv"), "seed,method,instance,status,objective,nodes");
    }

    /** Prints each study's nodes and ratios; false if two methods prove different optima. */
    public static boolean print(Path results, PrintStream out) throws IOException {
        boolean agreed = true;
        for (Map<String, String> study : studies(results).find()) {
            List<Map<String, String>> rows = solves(results, study.get("study")).find();
            out.println(study.get("study") + " " + study.get("options"));
            for (String method : OnlineStudy.METHODS) {
                SolveStatistics nodes = nodes(rows, method);
                if (!nodes.rows().isEmpty()) {
                    out.printf(
                            "  %-8s %s nodes in %d solves%n",
                            method, nodes.cell(), nodes.rows().size());
                }
            }
            for (List<String> pair : PAIRS) {
                ratio(rows, pair.get(0), pair.get(1)).ifPresent(out::println);
            }
            agreed &= agree(rows, out);
        }
        return agreed;
    }

    private static SolveStatistics nodes(List<Map<String, String>> rows, String method) {
        return new SolveStatistics(
                rows.stream().filter(row -> row.get("method").equals(method)).toList(), SolveStatistics.NODES);
    }

    /** The interval is over the test models. The variance of training shows in the ratios of the single seeds. */
    private static Optional<String> ratio(List<Map<String, String>> rows, String method, String baseline) {
        String bySeed = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Integer.valueOf(row.get("seed")), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(some -> nodes(some, method).over(nodes(some, baseline)).stream())
                .map(ratio -> String.format(Locale.ROOT, "%.2f", ratio.mean()))
                .collect(Collectors.joining(", "));
        return nodes(rows, method)
                .over(nodes(rows, baseline))
                .map(ratio -> String.format(
                        Locale.ROOT,
                        "  %s / %s: %.2f (%.2f to %.2f); by seed %s",
                        method,
                        baseline,
                        ratio.mean(),
                        ratio.low(),
                        ratio.high(),
                        bySeed));
    }

    private static boolean agree(List<Map<String, String>> rows, PrintStream out) {
        Map<String, Double> optima = new HashMap<>();
        boolean agreed = true;
        for (Map<String, String> row : rows) {
            if (row.get("status").equals("solved")) {
                double found = Double.parseDouble(row.get("objective"));
                double first = optima.computeIfAbsent(row.get("instance"), instance -> found);
                if (Math.abs(found - first) > 1e-6 * Math.max(1, Math.abs(first))) {
                    out.println(
                            "  DIFFERENT OPTIMA on instance " + row.get("instance") + ": " + first + " and " + found);
                    agreed = false;
                }
            }
        }
        return agreed;
    }
}
