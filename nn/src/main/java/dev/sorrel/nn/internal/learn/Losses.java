package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.internal.eval.Brancher;
import java.util.Arrays;

/** The losses of one state. Each returns its value and adds its gradient by the network's outputs to {@code d}. */
final class Losses {
    private Losses() {}

    /** π, from the actor's logits. */
    static double[] softmax(float[] logits) {
        double shift = logSumExp(logits);
        double[] policy = new double[logits.length];
        Arrays.setAll(policy, a -> Math.exp(logits[a] - shift));
        return policy;
    }

    private static double logSumExp(float[] logits) {
        double largest = Double.NEGATIVE_INFINITY;
        for (float logit : logits) {
            largest = Math.max(largest, logit);
        }
        double sum = 0;
        for (float logit : logits) {
            sum += Math.exp(logit - largest);
        }
        return largest + Math.log(sum);
    }

    /** E_π[Q]. */
    static double expectation(double[] policy, float[] q) {
        double sum = 0;
        for (int a = 0; a < policy.length; a++) {
            sum += policy[a] * q[a];
        }
        return sum;
    }

    /** Behaviour cloning: −Σ target(a)·log π(a), for a target that sums to 1. Its gradient is π − target. */
    static double cloning(float[] logits, double[] target, float[] d) {
        double shift = logSumExp(logits);
        double loss = 0;
        for (int a = 0; a < logits.length; a++) {
            loss -= target[a] * (logits[a] - shift);
            d[a] += (float) (Math.exp(logits[a] - shift) - target[a]);
        }
        return loss;
    }

    /** Policy improvement: −λ·E_π[Q]. Its gradient is −λ·π·(Q − E_π[Q]). */
    static double improvement(float[] logits, float[] q, double lambda, float[] d) {
        double[] policy = softmax(logits);
        double value = expectation(policy, q);
        for (int a = 0; a < logits.length; a++) {
            d[a] -= (float) (lambda * policy[a] * (q[a] - value));
        }
        return -lambda * value;
    }

    /** Huber's loss of one output: e²/2 within 1 of the target, and |e| − 1/2 beyond. */
    static double huber(float[] outputs, int at, double target, float[] d) {
        double error = outputs[at] - target;
        d[at] += (float) Math.max(-1, Math.min(1, error));
        return Math.abs(error) <= 1 ? error * error / 2 : Math.abs(error) - 0.5;
    }

    /** The cloning target that is certain of one action. */
    static double[] oneHot(int size, int action) {
        double[] target = new double[size];
        target[action] = 1;
        return target;
    }

    /** The cloning target in proportion to a power of strong branching's scores, so near ties share the weight. */
    static double[] byScore(float[] gains, double sharpness) {
        float[] logits = new float[gains.length / 2];
        for (int a = 0; a < logits.length; a++) {
            logits[a] = (float) (sharpness * Math.log(Brancher.Hybrid.score(gains[2 * a], gains[2 * a + 1])));
        }
        return softmax(logits);
    }
}
