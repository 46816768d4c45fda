package dev.sorrel.examples;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Arrays;
import java.util.Random;

/** A tour through random points, in which a position for each city forbids subtours (Miller, Tucker and Zemlin). */
final class OrderedTour {
    final Variable[][] arcs;
    final Model model;

    OrderedTour(int cities, long seed) {
        Random random = new Random(seed);
        double[] x = random.doubles(cities, 0, 100).toArray();
        double[] y = random.doubles(cities, 0, 100).toArray();
        ModelBuilder builder = Model.builder();
        Variable[] position = new Variable[cities];
        Row[] entered = new Row[cities];
        Arrays.setAll(position, city -> builder.continuous("position" + city).atMost(cities - 1));
        Arrays.setAll(entered, city -> builder.row("enter" + city).equalTo(1));
        arcs = new Variable[cities][cities];
        for (int from = 0; from < cities; from++) {
            Row left = builder.row("leave" + from).equalTo(1);
            for (int to = 0; to < cities; to++) {
                Variable arc = builder.binary("arc" + from + "_" + to).atMost(from == to ? 0 : 1);
                arcs[from][to] = arc.cost(Math.round(Math.hypot(x[from] - x[to], y[from] - y[to])));
                left.plus(arc);
                entered[to].plus(arc);
                if (to > 0 && to != from) {
                    Row later = builder.row("order" + from + "_" + to).atMost(cities - 1);
                    later.plus(position[from]).plus(-1, position[to]).plus(cities, arc);
                }
            }
        }
        model = builder.build();
    }
}
