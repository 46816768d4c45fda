package dev.sorrel.benchmarks;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.search.Node;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Measures what a node costs, its LP included, as rows and columns that the search never touches are added. */
@Command(
        name = "benchmarks/run node-cost",
        mixinStandardHelpOptions = true,
        description = "Times a node with its LP, with ten times as many idle rows and columns and without.")
public final class NodeCost implements Callable<Integer> {
    private static final int ROUNDS = 4;
    private static final int NODES = 1500;

    /** Runs the measurement. */
    public static void main(String[] args) {
        System.exit(Programs.run(new NodeCost(), args));
    }

    @Override
    public Integer call() {
        for (Family family : List.of(Family.AUCTION, Family.KNAPSACK)) {
            Model model = family.generate(Size.TRANSFER, 1);
            Model padded = padded(model, 10);
            double plain = Double.POSITIVE_INFINITY;
            double large = Double.POSITIVE_INFINITY;
            for (int round = 0; round < ROUNDS; round++) {
                plain = Math.min(plain, microsPerNode(model));
                large = Math.min(large, microsPerNode(padded));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-10s %7.1f us, padded %7.1f us, ratio %.2f%n",
                    family.id(),
                    plain,
                    large,
                    large / plain);
        }
        return 0;
    }

    /** Adds binaries that cost nothing, and rows over them that never bind. */
    private static Model padded(Model model, int times) {
        ModelBuilder builder = model.toBuilder();
        int columns = times * model.variableCount();
        for (int j = 0; j < columns; j++) {
            builder.addVariable(null, 0, 1, 0, true);
        }
        Random random = new Random(1);
        for (int i = 0; i < times * model.rowCount(); i++) {
            int row = builder.addRow(null, Double.NEGATIVE_INFINITY, 7);
            for (int k = 0; k < 5; k++) {
                builder.addTerm(row, model.variableCount() + random.nextInt(columns), 1 + k);
            }
        }
        return builder.build();
    }

    private static double microsPerNode(Model model) {
        double[] treeStart = {0};
        SearchListener watch = new SearchListener() {
            @Override
            public void nodeClosed(Node node, SearchProgress progress) {
                treeStart[0] = node.id() == 0 ? progress.seconds() : treeStart[0];
            }
        };
        Result result = Solver.create()
                .without("presolve", "cuts", "heuristics")
                .withBranching(BranchingRules.pseudocost())
                .withListener(watch)
                .withNodeLimit(NODES)
                .solve(model);
        return 1e6 * (result.seconds() - treeStart[0]) / result.nodes();
    }
}
