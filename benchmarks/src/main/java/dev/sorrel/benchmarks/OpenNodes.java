package dev.sorrel.benchmarks;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.Comparator;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Fills the tree of a transfer-size auction with open nodes and reports the heap that they take. A sensible search
 * ends long before, so this one branches on the smallest value and always follows the down child. That leaves every
 * open node with a basis of its own, which is the worst case for memory.
 */
@Command(name = "open-nodes", mixinStandardHelpOptions = true, description = "Measures the heap of a large open tree.")
public final class OpenNodes implements Callable<Integer> {
    @Option(names = "--count", description = "Open nodes to reach (default: ${DEFAULT-VALUE}).")
    private long count = 1_000_000;

    private long mostOpen;

    private OpenNodes() {}

    public static void main(String[] args) {
        System.exit(Programs.run(new OpenNodes(), args));
    }

    @Override
    public Integer call() {
        Model model = Family.AUCTION.generate(Size.TRANSFER, 1);
        double[] start =
                Solver.create().withNodeLimit(200).solve(model).values().orElseThrow();
        Comparator<Node> downFirst =
                Comparator.comparing(node -> !node.branching().orElseThrow().upper());
        NodeSelector selector = downFirst.thenComparingDouble(Node::dualBound)::compare;
        Result result = Solver.create()
                .withStart(start)
                .without("heuristics")
                .withNodeSelector(selector)
                .withBranching(BranchingRules.highest((state, j) -> -state.lp().value(j)))
                .withListener(new SearchListener() {
                    @Override
                    public void nodeClosed(Node node, SearchProgress progress) {
                        if (progress.openNodes() > mostOpen && ++mostOpen % Math.max(1, count / 10) == 0) {
                            report(progress);
                        }
                    }
                })
                .solve(model, () -> mostOpen >= count);
        System.out.println(result + "; at most " + mostOpen + " were open");
        return mostOpen >= count ? 0 : 1;
    }

    private static void report(SearchProgress progress) {
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        System.out.printf(
                Locale.ROOT,
                "%9d open, %9d solved: %5d MB of a %d MB heap%n",
                progress.openNodes(),
                progress.nodes(),
                (runtime.totalMemory() - runtime.freeMemory()) >> 20,
                runtime.maxMemory() >> 20);
    }
}
