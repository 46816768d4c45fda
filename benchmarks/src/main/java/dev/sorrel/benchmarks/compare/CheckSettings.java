package dev.sorrel.benchmarks.compare;

import dev.sorrel.Solver;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.search.NodeSelector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The settings with which Sorrel meets one random model. */
record CheckSettings(String rule, String selector, long seed, boolean ojAlgo, boolean stress, List<String> without) {
    static final CheckSettings DEFAULT = new CheckSettings("rpb", "bestBound", 0, false, false, List.of());

    private static final List<String> SELECTORS = List.of("bestBound", "bestEstimate", "depthFirst");

    static CheckSettings draw(long modelSeed, boolean stress) {
        Random random = RandomMilps.random(modelSeed, 1);
        String rule = random.nextInt(3) == 0 ? "rpb" : Rules.NAMES.get(random.nextInt(Rules.NAMES.size()));
        List<String> without = new ArrayList<>();
        if (random.nextInt(5) >= 2) {
            groups().stream().filter(group -> random.nextInt(5) == 0).forEach(without::add);
            Solver.components().stream().filter(part -> random.nextInt(12) == 0).forEach(without::add);
        }
        String selector = SELECTORS.get(random.nextInt(SELECTORS.size()));
        return new CheckSettings(rule, selector, random.nextInt(1000), random.nextInt(100) < 3, stress, without);
    }

    static List<String> groups() {
        return Solver.components().stream()
                .map(part -> part.split("/")[0])
                .distinct()
                .toList();
    }

    CheckSettings alsoWithout(String part) {
        return new CheckSettings(
                rule,
                selector,
                seed,
                ojAlgo,
                stress,
                Stream.concat(without.stream(), Stream.of(part)).toList());
    }

    Solver solver() {
        NodeSelector order =
                switch (selector) {
                    case "bestEstimate" -> NodeSelector.bestEstimate();
                    case "depthFirst" -> NodeSelector.depthFirst();
                    default -> NodeSelector.bestBound();
                };
        return Solver.create()
                .with("preset", stress ? "stress" : "default")
                .withBranching(Rules.named(rule))
                .withNodeSelector(order)
                .withSeed(seed)
                .withLpEngine(ojAlgo ? LpEngine.ojAlgo() : LpEngine.dual())
                .without(without.toArray(String[]::new));
    }
}
