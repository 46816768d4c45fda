package dev.sorrel.cli.internal;

import dev.sorrel.Solver;
import dev.sorrel.search.NodeSelector;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin for how the solver works, the branching rule apart: LP engine, node selection, parts and plug-ins. */
public final class SolverOptions {
    private static final List<String> ORDERS = List.of("best-bound", "best-estimate", "depth-first");

    @Mixin
    private LpOption lp;

    @Option(
            names = "--node-selection",
            paramLabel = "ORDER",
            completionCandidates = Orders.class,
            description = "best-bound (default), best-estimate, depth-first, or a selector from a --plugin.")
    private String order;

    @Option(
            names = "--without",
            paramLabel = "PART",
            split = ",",
            completionCandidates = Parts.class,
            description = "Switch off parts or groups, as in cuts,presolve/probing. 'sorrel components' lists them.")
    private List<String> without = new ArrayList<>();

    @Mixin
    private PluginOption plugins;

    public PluginOption plugins() {
        return plugins;
    }

    /** A solver with these options, the default rule and no limits. */
    public Solver solver() {
        return applyTo(base());
    }

    /** The default solver with the plug-ins. A policy may set their settings, so it is applied to this. */
    public Solver base() {
        Solver solver = plugins.solver();
        return ownSelector().map(solver::withNodeSelector).orElse(solver);
    }

    /** The built-in order of nodes that was named. */
    public Optional<String> builtInOrder() {
        return Optional.ofNullable(order)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(ORDERS::contains);
    }

    /** The plug-in's selector that was named. */
    public Optional<NodeSelector> ownSelector() {
        if (order == null || builtInOrder().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(plugins.find(NodeSelector.class, order).orElseThrow(() -> {
            Stream<String> names = Stream.concat(
                    ORDERS.stream(), plugins.all(NodeSelector.class).stream().map(NodeSelector::name));
            return new UsageException(
                    "--node-selection: '" + order + "' is not one of " + names.collect(Collectors.joining(", ")));
        }));
    }

    /** Changes a solver that began as the {@link #base}. */
    public Solver applyTo(Solver base) {
        Solver solver = base.withLpEngine(lp.engine());
        if (order != null) {
            solver = solver.withNodeSelector(
                    switch (order.toLowerCase(Locale.ROOT)) {
                        case "best-bound" -> NodeSelector.bestBound();
                        case "best-estimate" -> NodeSelector.bestEstimate();
                        case "depth-first" -> NodeSelector.depthFirst();
                        default -> ownSelector().orElseThrow();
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

    static final class Orders implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ORDERS.iterator();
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
