package dev.sorrel.cli.learning;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A line chart as inline SVG. */
final class Chart {
    /** A vertex of a line; one with a label is drawn as a dot, hollow or full. */
    record Point(double x, double y, String label, boolean hollow) {}

    /** Colours that stay apart for colour-blind readers (Okabe and Ito). Later methods repeat them, dashed. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333");

    private static final int LEFT = 64;
    private static final int RIGHT = 800;
    private static final int TOP = 14;
    private static final int BOTTOM = 290;

    /** An axis with its ticks, linear or logarithmic. */
    record Axis(String title, double low, double high, boolean logarithmic, double[] ticks) {
        /** From 0 to a round number that is at least {@code most}, with integer ticks. */
        static Axis upTo(String title, double most) {
            double rough = Math.max(1, most / 5);
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
            int count = (int) Math.max(1, Math.ceil(most / step));
            double[] ticks =
                    IntStream.rangeClosed(0, count).mapToDouble(k -> k * step).toArray();
            return new Axis(title, 0, count * step, false, ticks);
        }

        /** From 1 to a power of two above {@code most}. */
        static Axis doubling(String title, double most) {
            int powers = 1 + (int) (Math.log(most) / Math.log(2));
            double[] ticks = IntStream.iterate(0, k -> k <= powers, k -> k + 1 + powers / 10)
                    .mapToDouble(k -> Math.pow(2, k))
                    .toArray();
            return new Axis(title, 1, Math.pow(2, powers), true, ticks);
        }

        double place(double value, int from, int to) {
            double share = logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
            return from + share * (to - from);
        }
    }

    private final Axis x;
    private final Axis y;
    private final StringBuilder svg = new StringBuilder();
    private final StringBuilder legend = new StringBuilder();

    Chart(Axis x, Axis y) {
        this.x = x;
        this.y = y;
        for (double tick : x.ticks()) {
            double at = x.place(tick, LEFT, RIGHT);
            add("<path class='grid' d='M%.1f %dV%d'/>", at, TOP, BOTTOM);
            add("<text x='%.1f' y='%d' text-anchor='middle'>%.0f</text>", at, BOTTOM + 18, tick);
        }
        for (double tick : y.ticks()) {
            double at = y.place(tick, BOTTOM, TOP);
            add("<path class='grid' d='M%d %.1fH%d'/>", LEFT, at, RIGHT);
            add("<text x='%d' y='%.1f' text-anchor='end'>%.0f</text>", LEFT - 8, at + 4, tick);
        }
        add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", (LEFT + RIGHT) / 2, BOTTOM + 40, x.title());
        add("<text transform='translate(14 %d) rotate(-90)' text-anchor='middle'>%s</text>", BOTTOM / 2, y.title());
    }

    private void add(String pattern, Object... values) {
        svg.append(Reports.format(pattern, values)).append('\n');
    }

    /** Draws a method's line, in the style that its number has in every chart. */
    void line(int method, String name, List<Point> points) {
        String colour = COLOURS.get(method % COLOURS.size());
        String stroke = Reports.format(
                "stroke='%s' stroke-width='2' stroke-dasharray='8 %d'", colour, 3 * (method / COLOURS.size()));
        String path = points.stream()
                .map(p -> Reports.format("%.1f,%.1f", x.place(p.x(), LEFT, RIGHT), y.place(p.y(), BOTTOM, TOP)))
                .collect(Collectors.joining(" "));
        add("<polyline fill='none' %s points='%s'><title>%s</title></polyline>", stroke, path, ReportPage.text(name));
        for (Point p : points.stream().filter(point -> point.label() != null).toList()) {
            add(
                    "<circle cx='%.1f' cy='%.1f' r='4' stroke='%s' stroke-width='2' fill='%s'>"
                            + "<title>%s</title></circle>",
                    x.place(p.x(), LEFT, RIGHT),
                    y.place(p.y(), BOTTOM, TOP),
                    colour,
                    p.hollow() ? "white" : colour,
                    ReportPage.text(p.label()));
        }
        legend.append(Reports.format(
                "<li><svg width='28' height='10'><path d='M0 5H28' %s/></svg> %s</li>", stroke, ReportPage.text(name)));
    }

    String html() {
        return "<svg class='chart' viewBox='0 0 820 340' role='img' aria-label='" + y.title() + " by " + x.title()
                + "'>\n" + svg + "</svg>\n<ul class='legend'>" + legend + "</ul>\n";
    }
}
