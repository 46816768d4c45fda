package dev.sorrel.cli;

import dev.sorrel.Result;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The primal and dual bounds over time, in a bounded number of points: when it is full it drops every other one. */
final class BoundHistory {
    static final int MAX_POINTS = 2000;

    /** The source is what found a solution at this point, or empty. */
    record Point(double seconds, long nodes, double primal, double dual, String source) {}

    private List<Point> points = new ArrayList<>();
    private long stride = 1;
    private long calls;

    void add(SearchProgress progress, String source) {
        add(new Point(progress.seconds(), progress.nodes(), progress.primalBound(), progress.dualBound(), source));
    }

    void addNowAndThen(SearchProgress progress) {
        if (calls++ % stride == 0) {
            add(progress, "");
        }
    }

    void finish(Result result) {
        double primal = result.objective().orElse(Double.NaN);
        add(new Point(result.seconds(), result.nodes(), primal, result.bound().orElse(Double.NaN), ""));
    }

    void add(Point point) {
        if (points.size() == MAX_POINTS) {
            boolean spareSolutions =
                    points.stream().filter(p -> !p.source().isEmpty()).count() <= MAX_POINTS / 4;
            List<Point> all = points;
            points = IntStream.range(0, all.size())
                    .filter(k ->
                            k % 2 == 0 || spareSolutions && !all.get(k).source().isEmpty())
                    .mapToObj(all::get)
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
        points.add(point);
    }

    List<Point> points() {
        return points;
    }
}
