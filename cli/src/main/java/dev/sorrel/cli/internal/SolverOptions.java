package dev.sorrel.cli.internal;

import dev.sorrel.Solver;
import dev.sorrel.search.NodeSelector;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin for how the solver works, the branching rule apart: LP engine, node selection and parts switched off. */
public final class SolverOptions {
    @Mixin
    private LpOption lp;

    @Option(
            names = "--node-selection",
            paramLabel = "ORDER",
            converter = Orders.class,
            completionCandidates = Orders.class,
            description = "best-bound (default), best-estimate or depth-first.")
    private Order order;

    @Option(
            names = "--without",
            paramLabel = "PART",
            split = ",",
            completionCandidates = Parts.class,
            description = "Switch off parts or groups, as in cuts,presolve/probing. 'sorrel components' lists them.")
    private List<String> without = new ArrayList<>();

    /** A solver with these options, the default rule and no limits. */
    public Solver solver() {
        return applyTo(Solver.create());
    }

    public Solver applyTo(Solver base) {
        Solver solver = base.withLpEngine(lp.engine());
        if (order != null) {
            solver = solver.withNodeSelector(
                    switch (order) {
                        case BEST_BOUND -> NodeSelector.bestBound();
                        case BEST_ESTIMATE -> NodeSelector.bestEstimate();
                        case DEPTH_FIRST -> NodeSelector.depthFirst();
                    });
        }
        for (String part : without) {
            try {
                solver = solver.without(part);
            } catch (IllegalArgumentException e) {
                throw new UsageException("--without: there is no part '" + part + "'; 'sorrel components' lists them");
            }
        }
        return solver;
    }

    private enum Order {
        BEST_BOUND,
        BEST_ESTIMATE,
        DEPTH_FIRST
    }

    static final class Orders extends Choices implements ITypeConverter<Order> {
        Orders() {
            super(Order.class);
        }

        @Override
        public Order convert(String text) {
            return parse(Order.class, text);
        }
    }

    static final class Parts implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Solver.components().stream()
                    .flatMap(part -> Stream.of(part.split("/")[0], part))
                    .distinct()
                    .iterator();
        }
    }
}
