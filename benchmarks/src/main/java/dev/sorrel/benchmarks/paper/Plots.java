package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.learn.training.Round;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The paper's figures and the training curves, as PNG files. */
final class Plots {
    /** A chart of nodes, with a line for each method. */
    record Panel(String title, String across, Map<String, SortedMap<Double, Double>> lines) {
        Panel(String title, String across) {
            this(title, across, new LinkedHashMap<>());
        }

        void add(String method, double x, double nodes) {
            lines.computeIfAbsent(method, name -> new TreeMap<>()).put(x, nodes);
        }
    }

    private static final List<String> LEARNED =
            List.of("sorrel", "sorrel-offline", "gcnn-vhb", "gcnn-fsb", "tree-reinforce", "tree-dqn");

    /** Colours that stay apart for colour-blind readers (Okabe and Ito), the same for a method in every chart. */
    private static final Map<String, Integer> COLOURS = Map.of(
            "sorrel", 0x0072b2,
            "sorrel-offline", 0x56b4e9,
            "sorrel-stage-1", 0x56b4e9,
            "gcnn-vhb", 0xd55e00,
            "gcnn-fsb", 0x009e73,
            "tree-reinforce", 0xcc79a7,
            "ppo", 0xcc79a7,
            "tree-dqn", 0xe69f00,
            "vhb", 0x333333);

    private final Results results;
    private final List<Family> families;

    Plots(Results results, List<Family> families) {
        this.results = results;
        this.families = families;
    }

    /** Writes each figure for which there are rows. */
    void write(Path folder) throws IOException {
        List<Panel> training = new ArrayList<>();
        List<Panel> imitation = new ArrayList<>();
        List<Panel> sweep = new ArrayList<>();
        for (Family family : families) {
            training.add(training(family));
            imitation.add(selfImitation(family));
            sweep.add(sweep(family));
        }
        write(folder.resolve("training.png"), training);
        write(folder.resolve("self-imitation.png"), imitation);
        write(folder.resolve("teacher.png"), sweep);
    }

    Panel training(Family family) throws IOException {
        Panel panel = new Panel(family.id() + ": validation", "minutes of training");
        for (String method : LEARNED) {
            for (Round round : results.curve(family, method)) {
                panel.add(method, round.seconds() / 60, round.nodes().orElseThrow());
            }
        }
        return panel;
    }

    /** Both lines begin at the best offline policy, and count time from the end of its validation. */
    Panel selfImitation(Family family) throws IOException {
        Panel panel = new Panel(family.id() + ": validation", "minutes of the online stage");
        for (String method : results.curve(family, "ppo").isEmpty() ? List.<String>of() : List.of("sorrel", "ppo")) {
            double began = 0;
            for (Round round : results.curve(family, method)) {
                if (round.stage().equals("online")) {
                    panel.add(
                            method,
                            (round.seconds() - began) / 60,
                            round.nodes().orElseThrow());
                } else {
                    began = round.seconds();
                    if (round.kept()) {
                        panel.add(method, 0, round.nodes().orElseThrow());
                    }
                }
            }
        }
        return panel;
    }

    Panel sweep(Family family) {
        Panel panel = new Panel(family.id() + ": test", "the teacher's p");
        for (String method : Variant.SWEPT) {
            for (double p : Variant.SWEEP) {
                SolveStatistics nodes =
                        results.figures(family, Variant.swept(method, p), Results.STANDARD, SolveStatistics.NODES);
                if (!nodes.rows().isEmpty()) {
                    panel.add(method, p, nodes.mean());
                }
            }
        }
        panel.lines().values().removeIf(line -> line.size() < 2);
        return panel;
    }

    private static void write(Path file, List<Panel> panels) throws IOException {
        List<XYChart> charts = panels.stream()
                .filter(panel -> !panel.lines().isEmpty())
                .map(Plots::chart)
                .toList();
        if (charts.isEmpty()) {
            return;
        }
        int columns = Math.min(2, charts.size());
        int width = charts.get(0).getWidth();
        int height = charts.get(0).getHeight();
        BufferedImage image =
                new BufferedImage(columns * width, (charts.size() + 1) / 2 * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        for (int k = 0; k < charts.size(); k++) {
            canvas.drawImage(BitmapEncoder.getBufferedImage(charts.get(k)), k % 2 * width, k / 2 * height, null);
        }
        canvas.dispose();
        Files.createDirectories(file.getParent());
        AtomicFile.write(file, out -> ImageIO.write(image, "png", out));
    }

    private static XYChart chart(Panel panel) {
        XYChart chart = new XYChartBuilder()
                .width(600)
                .height(340)
                .title(panel.title())
                .xAxisTitle(panel.across())
                .yAxisTitle("nodes")
                .build();
        chart.getStyler()
                .setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.OutsideE);
        chart.getStyler().setYAxisMin(0.0).setXAxisMin(0.0).setLocale(Locale.ROOT);
        DoubleSummaryStatistics nodes = panel.lines().values().stream()
                .flatMap(line -> line.values().stream())
                .collect(Collectors.summarizingDouble(Double::doubleValue));
        // One spike would squash the other lines.
        if (nodes.getMin() >= 1 && nodes.getMax() > 10 * nodes.getMin()) {
            chart.setYAxisTitle("nodes, logarithmic");
            chart.getStyler().setYAxisDecimalPattern("#,##0");
            chart.getStyler().setYAxisLogarithmic(true).setYAxisLogarithmicDecadeOnly(false);
            chart.getStyler().setYAxisMin(Math.pow(10, Math.floor(Math.log10(nodes.getMin()))));
        }
        panel.lines().forEach((method, line) -> {
            Color colour = new Color(COLOURS.get(method));
            chart.addSeries(method, List.copyOf(line.keySet()), List.copyOf(line.values()))
                    .setMarker(SeriesMarkers.CIRCLE)
                    .setMarkerColor(colour)
                    .setLineColor(colour)
                    .setLineStyle(SeriesLines.SOLID);
        });
        return chart;
    }
}
