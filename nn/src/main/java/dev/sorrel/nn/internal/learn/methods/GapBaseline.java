package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.learn.experience.Replay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The return to expect at a node, from what the network cannot see: the node's gap to the episode's best objective, its
 * depth and its number of candidates. It is a quadratic in those, fitted by least squares to one round's trees.
 */
final class GapBaseline {
    private static final int FACTORS = 5;
    private static final int TERMS = FACTORS * (FACTORS + 1) / 2;
    /** Terms may vanish or coincide, as all those of the gap do where the bound is flat. */
    private static final double RIDGE = 1e-6;

    /** The normal equations, with their right side last. */
    private final double[][] equations = new double[TERMS][TERMS + 1];

    void add(List<Decision> tree, double[] returns) {
        double[][] terms = terms(tree);
        for (int k = 0; k < terms.length; k++) {
            for (int i = 0; i < TERMS; i++) {
                for (int j = 0; j <= TERMS; j++) {
                    equations[i][j] += terms[k][i] * (j < TERMS ? terms[k][j] : returns[k]);
                }
            }
        }
    }

    /** The expected return of each decision. */
    double[] predict(List<Decision> tree) {
        double[] weights = solve();
        return Arrays.stream(terms(tree))
                .mapToDouble(row -> IntStream.range(0, TERMS)
                        .mapToDouble(i -> weights[i] * row[i])
                        .sum())
                .toArray();
    }

    private static double[][] terms(List<Decision> tree) {
        double rootGap = Replay.rootGap(tree);
        int[] depth = new int[tree.size()];
        double[][] terms = new double[tree.size()][TERMS];
        for (int k = 0; k < terms.length; k++) {
            Decision decision = tree.get(k);
            for (Decision.Child child : List.of(decision.down(), decision.up())) {
                if (child.decision() >= 0) {
                    depth[child.decision()] = depth[k] + 1;
                }
            }
            double gap = rootGap - (decision.bound() - tree.get(0).bound());
            boolean flat = gap <= Tolerances.EPSILON || rootGap <= Tolerances.EPSILON;
            double[] factors = {
                1,
                flat ? 0 : Math.sqrt(gap),
                flat ? 0 : Math.sqrt(gap / rootGap),
                Math.log(decision.candidates()),
                Math.log1p(depth[k])
            };
            int term = 0;
            for (int i = 0; i < FACTORS; i++) {
                for (int j = i; j < FACTORS; j++) {
                    terms[k][term++] = factors[i] * factors[j];
                }
            }
        }
        return terms;
    }

    /** Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix. */
    private double[] solve() {
        double[][] rows = new double[TERMS][];
        for (int i = 0; i < TERMS; i++) {
            rows[i] = equations[i].clone();
            rows[i][i] = rows[i][i] > 0 ? rows[i][i] * (1 + RIDGE) : 1;
        }
        for (int pivot = 0; pivot < TERMS; pivot++) {
            for (int i = 0; i < TERMS; i++) {
                double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
                for (int j = pivot; j <= TERMS; j++) {
                    rows[i][j] -= factor * rows[pivot][j];
                }
            }
        }
        return IntStream.range(0, TERMS)
                .mapToDouble(i -> rows[i][TERMS] / rows[i][i])
                .toArray();
    }
}
