package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.model.Variable;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;
import dev.sorrel.search.BoundChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A propagator for tours, in the user's variables: the arcs that are taken form paths, and the arc that would close
 * one of them too early must be 0. The model must forbid such subtours too, however weakly.
 */
final class NoSubtour implements Propagator {
    private final Variable[][] arcs;
    private VariableImage[][] images;

    /** {@code arcs[from][to]} is the binary of going directly from one city to another. */
    NoSubtour(Variable[][] arcs) {
        this.arcs = arcs;
    }

    @Override
    public String name() {
        return "no-subtour";
    }

    /** Each search has its own presolved variables, and so its own images. */
    @Override
    public Propagator forSearch() {
        return new NoSubtour(arcs);
    }

    @Override
    public void propagate(PropagatorContext context) {
        int cities = arcs.length;
        if (images == null) {
            images = new VariableImage[cities][cities];
            for (int from = 0; from < cities; from++) {
                Variable[] leaving = arcs[from];
                Arrays.setAll(images[from], to -> context.variables().image(leaving[to].index()));
            }
        }
        int[] next = new int[cities];
        Arrays.setAll(next, from -> successor(context, from));
        context.spend((long) cities * cities);
        for (int first = 0; first < cities; first++) {
            List<BoundChange> path = new ArrayList<>();
            int last = first;
            for (int length = 2; length < cities && next[last] >= 0; length++) {
                path.addAll(images[last][next[last]].extremeBounds(false, context));
                last = next[last];
                if (last == first) {
                    context.fail(path);
                    return;
                }
                images[last][first].bound(true, 0).ifPresent(closed -> context.tighten(closed, path));
            }
        }
    }

    /** The city that is known to come next, or -1. */
    private int successor(PropagatorContext context, int from) {
        return IntStream.range(0, arcs.length)
                .filter(to -> images[from][to].lower(context) > 0.5)
                .findFirst()
                .orElse(-1);
    }

    public static void main(String[] arguments) {
        OrderedTour tour = new OrderedTour(10, 1);
        System.out.println(Solver.create().withPlugin(new NoSubtour(tour.arcs)).solve(tour.model));
    }
}
