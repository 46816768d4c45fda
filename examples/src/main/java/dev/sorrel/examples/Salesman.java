package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.constraints.LazyRow;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The shortest tour through random cities. The rows against subtours are too many to write, so they are lazy. */
public final class Salesman {
    private Salesman() {}

    /** Takes the number of cities and a seed. */
    public static void main(String[] args) {
        int cities = args.length > 0 ? Integer.parseInt(args[0]) : 30;
        Random random = new Random(args.length > 1 ? Long.parseLong(args[1]) : 1);
        int[] x = random.ints(cities, 0, 1000).toArray();
        int[] y = random.ints(cities, 0, 1000).toArray();

        ModelBuilder builder = Model.builder();
        int[][] road = new int[cities][cities];
        for (int a = 0; a < cities; a++) {
            builder.addRow("city" + a, 2, 2);
            for (int b = 0; b < a; b++) {
                double length = Math.rint(Math.hypot(x[a] - x[b], y[a] - y[b]));
                road[a][b] = builder.addVariable("road" + a + "_" + b, 0, 1, length, true);
                road[b][a] = road[a][b];
                builder.addTerm(a, road[a][b], 1).addTerm(b, road[a][b], 1);
            }
        }

        Result result = Solver.create()
                .withLazyConstraints((values, add) -> {
                    for (List<Integer> loop : loops(road, values)) {
                        if (loop.size() <= cities / 2) {
                            add.accept(noLoopThrough(loop, road));
                        }
                    }
                })
                .solve(builder.build());
        System.out.println(
                result.status().id() + " " + Math.round(result.objective().orElseThrow()));
        System.out.println(loops(road, result.values().orElseThrow()).get(0).size() + " cities in one tour");
    }

    private static List<List<Integer>> loops(int[][] road, double[] values) {
        List<List<Integer>> loops = new ArrayList<>();
        boolean[] seen = new boolean[road.length];
        for (int first = 0; first < road.length; first++) {
            List<Integer> loop = new ArrayList<>();
            for (int city = first; city < road.length && !seen[city]; ) {
                seen[city] = true;
                loop.add(city);
                int next = 0;
                while (next < road.length && (seen[next] || values[road[city][next]] == 0)) {
                    next++;
                }
                city = next;
            }
            if (!loop.isEmpty()) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** A tour has fewer roads among some of the cities than there are of them. */
    private static LazyRow noLoopThrough(List<Integer> loop, int[][] road) {
        int[] roads = loop.stream()
                .flatMapToInt(a -> loop.stream().filter(b -> b < a).mapToInt(b -> road[a][b]))
                .toArray();
        double[] ones = new double[roads.length];
        Arrays.fill(ones, 1);
        return LazyRow.atMost(roads, ones, loop.size() - 1);
    }
}
