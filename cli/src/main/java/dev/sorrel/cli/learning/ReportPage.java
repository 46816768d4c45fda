package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.nn.Attempt;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A comparison as one HTML page that needs no script and no other file. */
final class ReportPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Sorrel: branching rules compared</title>
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 860px;
                   margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
            th, td { padding: .3em .7em; text-align: right; border-bottom: 1px solid #ddd; white-space: nowrap }
            th:first-child, td:first-child { text-align: left; white-space: normal }
            p { color: #555 } .fault { color: #b00020; font-weight: bold }
            .chart { width: 100%; font-size: 13px } .chart text { fill: #555 } .grid { stroke: #e4e4e4 }
            .legend { display: flex; flex-wrap: wrap; gap: .2em 1.5em; list-style: none; padding: 0; margin: 0 }
            </style></head><body>
            <h1>Branching rules compared</h1>
            """;

    private static final Pattern CURVE_POINT = Pattern.compile("(\\w+):(\\d+):(\\d{1,15}\\.\\d)");
    /** Below this, times are noise. */
    private static final double LEAST_SECONDS = 1e-3;

    private final Comparison comparison;
    private final List<List<Attempt>> trials;
    private final StringBuilder html = new StringBuilder(HEAD);

    private ReportPage(Comparison comparison) {
        this.comparison = comparison;
        trials = comparison.counted();
    }

    /**
     * The comparison must have at least one counted trial.
     *
     * @param without the solver's parts that were switched off
     * @param policies the methods that are policies, by name
     */
    static String of(Comparison comparison, List<String> without, Map<String, Policy> policies) {
        ReportPage page = new ReportPage(comparison);
        page.table(without);
        page.profile();
        page.curves(policies);
        return page.html + "</body></html>\n";
    }

    private void table(List<String> without) {
        for (String line : comparison.disagreements()) {
            html.append("<p class='fault'>The answers differ on ")
                    .append(text(line))
                    .append("</p>\n");
        }
        html.append("<table><tr><th>method<th>nodes<th>spread<th>seconds<th>solved<th>wins\n");
        for (int method = 0; method < comparison.methods().size(); method++) {
            Comparison.Summary row = comparison.summary(method);
            String mark = row.solved() < trials.size() ? "*" : "";
            html.append(Reports.format(
                    "<tr><td>%s<td>%s%.1f<td>%s<td>%s%.3f<td>%d/%d<td>%d\n",
                    text(row.method()),
                    mark,
                    row.nodes(),
                    trials.size() > comparison.modelCount() ? Reports.format("%.0f%%", 100 * row.nodeSpread()) : "-",
                    mark,
                    row.seconds(),
                    row.solved(),
                    trials.size(),
                    row.wins()));
        }

        html.append(Reports.format(
                "</table><p>Geometric means, shifted by 10 nodes and 1 second, of %d solves of %d models. Spread is the"
                        + " deviation of nodes between seeds. A * marks a method with solves that hit a limit, which"
                        + " count with what they had used. Solves left out because a method failed: %d. Parts"
                        + " switched off: %s.</p>\n",
                trials.size(),
                comparison.modelCount(),
                comparison.trials().size() - trials.size(),
                without.isEmpty() ? "none" : text(String.join(", ", without))));
    }

    /** For each trial that a method solved, its time over the best time, ascending (Dolan and Moré 2002). */
    static double[] ratios(List<List<Attempt>> trials, int method) {
        return trials.stream()
                .filter(trial -> trial.get(method).isSolved())
                .mapToDouble(trial -> seconds(trial.get(method))
                        / trial.stream()
                                .filter(Attempt::isSolved)
                                .mapToDouble(ReportPage::seconds)
                                .min()
                                .orElseThrow())
                .sorted()
                .toArray();
    }

    private static double seconds(Attempt run) {
        return Math.max(LEAST_SECONDS, run.seconds());
    }

    private void profile() {
        List<double[]> ratios = IntStream.range(0, comparison.methods().size())
                .mapToObj(method -> ratios(trials, method))
                .toList();
        Chart.Axis factor = Chart.Axis.doubling(
                "factor of the fastest time",
                ratios.stream().flatMapToDouble(Arrays::stream).max().orElse(1));
        Chart chart = new Chart(factor, Chart.Axis.upTo("% of solves", 100));
        for (int method = 0; method < ratios.size(); method++) {
            List<Chart.Point> points = new ArrayList<>(List.of(new Chart.Point(1, 0, null, false)));
            int done = 0;
            for (double ratio : ratios.get(method)) {
                points.add(new Chart.Point(ratio, 100.0 * done / trials.size(), null, false));
                points.add(new Chart.Point(ratio, 100.0 * ++done / trials.size(), null, false));
            }
            points.add(new Chart.Point(factor.high(), 100.0 * done / trials.size(), null, false));
            chart.line(method, comparison.methods().get(method), points);
        }
        html.append("<h2>Performance profile</h2><p>The share of solves that a method finished within a factor of the"
                        + " fastest method's time. Higher is better.</p>\n")
                .append(chart.html());
    }

    private void curves(Map<String, Policy> policies) {
        Map<Integer, List<Chart.Point>> curves = new TreeMap<>();
        StringBuilder origins = new StringBuilder();
        for (int method = 0; method < comparison.methods().size(); method++) {
            String name = comparison.methods().get(method);
            if (policies.containsKey(name)) {
                Map<String, String> metadata = policies.get(name).metadata();
                Matcher point = CURVE_POINT.matcher(metadata.getOrDefault("curve", ""));
                while (point.find()) {
                    List<Chart.Point> points = curves.computeIfAbsent(method, key -> new ArrayList<>());
                    String label = point.group(1) + ", step " + point.group(2) + ": " + point.group(3) + " nodes";
                    double nodes = Double.parseDouble(point.group(3));
                    points.add(new Chart.Point(
                            points.size() + 1, nodes, label, point.group(1).equals("online")));
                }
                if (metadata.containsKey("command")) {
                    origins.append("<p>" + text(name) + ": <code>" + text(metadata.get("command")) + "</code>");
                }
            }
        }
        html.append("<h2>Training curves</h2>");
        if (curves.isEmpty()) {
            html.append("<p>None of these methods is a policy that records its training.</p>\n")
                    .append(origins);
            return;
        }
        List<Chart.Point> all = curves.values().stream().flatMap(List::stream).toList();
        Chart chart = new Chart(
                Chart.Axis.upTo(
                        "checkpoint",
                        all.stream().mapToDouble(Chart.Point::x).max().orElseThrow()),
                Chart.Axis.upTo(
                        "validation nodes",
                        all.stream().mapToDouble(Chart.Point::y).max().orElseThrow()));
        curves.forEach(
                (method, points) -> chart.line(method, comparison.methods().get(method), points));
        html.append("<p>Tree sizes on each policy's own validation models, so levels need not be comparable between"
                        + " policies. Hollow points belong to the online stage.</p>\n")
                .append(chart.html())
                .append(origins);
    }

    /** Text that stays text in an element or a quoted attribute. */
    static String text(String value) {
        return Errors.printable(value)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
