package dev.sorrel.nn.internal.race;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Bayesian linear regression on factors that are present or absent: y = a(block) + x * beta + noise. Each block's own
 * level is removed by centring. The prior of each effect is Student's t, fitted as a normal whose variance is
 * re-estimated, so a rare large effect is soon believed. The posterior is normal, and is held as its mean and the
 * Cholesky factor of its precision.
 */
final class BayesianRegression {
    private static final int ROUNDS = 4;
    private static final double FREEDOM = 3;

    /** The guess at the noise counts as so many observations. */
    private static final double NOISE_WEIGHT = 6;

    /** Observations that share their level: for each, the numbers of the factors that were present, and its value. */
    record Block(List<int[]> present, double[] values) {}

    private final int size;
    private final double[][] gram;
    private final double[] moments;
    private final double[][] lower;
    private double squares;
    private int freedom;
    private double[] mean;

    BayesianRegression(List<Block> blocks, double[] priorMeans, double[] priorDeviations, double guessedNoise) {
        size = priorMeans.length;
        gram = new double[size][size];
        moments = new double[size];
        lower = new double[size][size];
        blocks.forEach(this::add);
        double[] priorVariances =
                Arrays.stream(priorDeviations).map(each -> each * each).toArray();
        double noise = guessedNoise * guessedNoise;
        solve(priorMeans, priorVariances, noise);
        for (int round = 0; round < ROUNDS; round++) {
            double fitted = 0;
            for (int j = 0; j < size; j++) {
                double variance = Math.pow(deviation(new int[] {j}), 2);
                fitted += 1 - variance / priorVariances[j];
                priorVariances[j] =
                        (FREEDOM * Math.pow(priorDeviations[j], 2) + Math.pow(mean[j] - priorMeans[j], 2) + variance)
                                / (FREEDOM + 1);
            }
            noise = (residualSquares() + NOISE_WEIGHT * guessedNoise * guessedNoise)
                    / (Math.max(0, freedom - fitted) + NOISE_WEIGHT);
            solve(priorMeans, priorVariances, noise);
        }
    }

    private void add(Block block) {
        int count = block.values().length;
        double level = Arrays.stream(block.values()).average().orElse(0);
        double[] totals = new double[size];
        for (int k = 0; k < count; k++) {
            double centred = block.values()[k] - level;
            squares += centred * centred;
            for (int i : block.present().get(k)) {
                totals[i]++;
                moments[i] += centred;
                for (int j : block.present().get(k)) {
                    gram[i][j]++;
                }
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size && totals[i] > 0; j++) {
                gram[i][j] -= totals[i] * totals[j] / count;
            }
        }
        freedom += Math.max(0, count - 1);
    }

    private double residualSquares() {
        double sum = squares;
        for (int i = 0; i < size; i++) {
            sum -= 2 * mean[i] * moments[i];
            for (int j = 0; j < size; j++) {
                sum += mean[i] * gram[i][j] * mean[j];
            }
        }
        return Math.max(0, sum);
    }

    private void solve(double[] priorMeans, double[] priorVariances, double noise) {
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            right[i] = moments[i] / noise + priorMeans[i] / priorVariances[i];
            for (int j = 0; j <= i; j++) {
                double entry = gram[i][j] / noise + (i == j ? 1 / priorVariances[i] : 0);
                for (int k = 0; k < j; k++) {
                    entry -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(entry) : entry / lower[j][j];
            }
        }
        mean = backward(forward(right));
    }

    private double[] forward(double[] values) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                values[i] -= lower[i][k] * values[k];
            }
            values[i] /= lower[i][i];
        }
        return values;
    }

    private double[] backward(double[] values) {
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                values[i] -= lower[k][i] * values[k];
            }
            values[i] /= lower[i][i];
        }
        return values;
    }

    /** The expected effect of these factors together. */
    double mean(int[] factors) {
        return Arrays.stream(factors).mapToDouble(j -> mean[j]).sum();
    }

    /** The standard deviation of that. */
    double deviation(int[] factors) {
        double[] indicator = new double[size];
        for (int j : factors) {
            indicator[j] = 1;
        }
        return Math.sqrt(
                Arrays.stream(forward(indicator)).map(each -> each * each).sum());
    }

    /** One draw of all effects. */
    double[] sample(Random random) {
        double[] draw = new double[size];
        Arrays.setAll(draw, j -> random.nextGaussian());
        backward(draw);
        Arrays.setAll(draw, j -> draw[j] + mean[j]);
        return draw;
    }
}
