package dev.sorrel.benchmarks.compare;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * For each solver, the share of models that it solves within a factor of the fastest solver's time (Dolan and Moré,
 * Mathematical Programming 91, 2002).
 *
 * @param seconds by solver, its time on each model; infinite if it did not finish
 */
record PerformanceProfile(Map<String, List<Double>> seconds) {
    /** Added to every time, so that differences of milliseconds make no large factors. */
    private static final double SHIFT = 0.1;

    private static final int DOUBLINGS = 6;
    private static final int POINTS = 240;

    double share(String solver, double factor) {
        List<Double> own = seconds.get(solver);
        int within = 0;
        for (int k = 0; k < own.size(); k++) {
            int model = k;
            double best = seconds.values().stream()
                    .mapToDouble(times -> times.get(model))
                    .min()
                    .orElseThrow();
            within += Double.isFinite(own.get(k)) && own.get(k) + SHIFT <= factor * (best + SHIFT) ? 1 : 0;
        }
        return (double) within / own.size();
    }

    byte[] png() throws IOException {
        XYChart chart = new XYChartBuilder()
                .width(760)
                .height(380)
                .theme(Styler.ChartTheme.Matlab)
                .xAxisTitle("Within this factor of the fastest solver")
                .yAxisTitle("Models solved, %")
                .build();
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setXAxisLogarithmicDecadeOnly(false)
                .setYAxisMin(0.0)
                .setYAxisMax(100.0);
        chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSE);
        double[] factors = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(k -> Math.pow(2, (double) DOUBLINGS * k / POINTS))
                .toArray();
        for (String solver : seconds.keySet()) {
            double[] percents = Arrays.stream(factors)
                    .map(factor -> 100 * share(solver, factor))
                    .toArray();
            chart.addSeries(solver, factors, percents).setMarker(SeriesMarkers.NONE);
        }
        return BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG);
    }
}
