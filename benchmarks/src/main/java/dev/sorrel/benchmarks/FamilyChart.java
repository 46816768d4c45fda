package dev.sorrel.benchmarks;

import dev.sorrel.benchmarks.compare.ResultsFile;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.stats.ShiftedMean;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.style.Styler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What policies gain, family by family, from the rows of {@code race --policy}. */
@Command(
        name = "benchmarks/run family-chart",
        mixinStandardHelpOptions = true,
        description = "Sums up races with a policy, on the models that Sorrel ran with it and without.")
public final class FamilyChart implements Callable<Integer> {
    private static final String PLAIN = "sorrel";
    private static final String LEARNED = "sorrel-policy";

    @Parameters(arity = "1..*", paramLabel = "FAMILY.csv", description = "The rows of a race on each family.")
    private List<Path> files;

    @Option(
            names = "--out",
            paramLabel = "FILE.png",
            description = "Draw the mean times here, on the models that all solvers ran.")
    private Path out;

    /** Prints a line for each family. */
    public static void main(String[] args) {
        System.exit(Programs.run(new FamilyChart(), args));
    }

    @Override
    public Integer call() throws IOException {
        List<String> families = new ArrayList<>();
        Map<String, List<Double>> bars = new LinkedHashMap<>();
        for (Path file : files) {
            Programs.require(Files.isRegularFile(file), file + " is no file");
            List<ResultsFile.Timing> rows = new ResultsFile(file).timings();
            List<ResultsFile.Timing> own = shared(rows, List.of(PLAIN, LEARNED));
            List<ResultsFile.Timing> all = shared(rows, List.of(PLAIN, LEARNED, "highs", "scip"));
            Programs.require(!all.isEmpty(), file + " has no model with rows of sorrel, sorrel-policy, highs and scip");
            double rival = Math.min(mean(all, "highs"), mean(all, "scip"));
            families.add(file.getFileName().toString().replaceFirst("\\.csv$", ""));
            System.out.printf(
                    Locale.ROOT,
                    "%-10s default %s, policy %s: %.2f. HiGHS %s, SCIP %s, policy %s: %.2f%n",
                    families.get(families.size() - 1),
                    cell(own, PLAIN),
                    cell(own, LEARNED),
                    mean(own, LEARNED) / mean(own, PLAIN),
                    cell(all, "highs"),
                    cell(all, "scip"),
                    cell(all, LEARNED),
                    mean(all, LEARNED) / rival);
            bars.computeIfAbsent("The faster of HiGHS and SCIP", name -> new ArrayList<>())
                    .add(rival);
            bars.computeIfAbsent("Sorrel", name -> new ArrayList<>()).add(mean(all, PLAIN));
            bars.computeIfAbsent("Sorrel after learn", name -> new ArrayList<>())
                    .add(mean(all, LEARNED));
        }
        if (out != null) {
            draw(families, bars);
        }
        return 0;
    }

    /** The rows of the models that all these solvers ran. */
    private static List<ResultsFile.Timing> shared(List<ResultsFile.Timing> rows, List<String> solvers) {
        Map<String, List<String>> ran = rows.stream()
                .collect(Collectors.groupingBy(
                        ResultsFile.Timing::instance,
                        Collectors.mapping(ResultsFile.Timing::solver, Collectors.toList())));
        return rows.stream()
                .filter(row -> ran.get(row.instance()).containsAll(solvers))
                .toList();
    }

    private static double mean(List<ResultsFile.Timing> rows, String solver) {
        return ShiftedMean.SECONDS.of(
                rows.stream().filter(row -> row.solver().equals(solver)).mapToDouble(ResultsFile.Timing::seconds));
    }

    private static String cell(List<ResultsFile.Timing> rows, String solver) {
        List<ResultsFile.Timing> own =
                rows.stream().filter(row -> row.solver().equals(solver)).toList();
        return String.format(
                Locale.ROOT,
                "%d/%d %.1f s",
                own.stream().filter(ResultsFile.Timing::solved).count(),
                own.size(),
                mean(own, solver));
    }

    private void draw(List<String> families, Map<String, List<Double>> bars) throws IOException {
        System.setProperty("java.awt.headless", "true");
        CategoryChart chart = new CategoryChartBuilder()
                .width(820)
                .height(340)
                .theme(Styler.ChartTheme.Matlab)
                .yAxisTitle("Mean seconds")
                .build();
        chart.getStyler().setYAxisMin(0.0).setPlotGridVerticalLinesVisible(false);
        chart.getStyler()
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(Styler.LegendLayout.Horizontal);
        chart.getStyler().setSeriesColors(new Color[] {new Color(0xB8B8B8), new Color(0x7FA6C9), new Color(0x1F6B3A)});
        bars.forEach((name, means) -> chart.addSeries(name, families, means));
        byte[] picture = BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG);
        AtomicFile.write(out, stream -> stream.write(picture));
    }
}
