package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.branching.BranchingRules;
import java.util.Arrays;

/** The losses of one state. Each returns its value and adds its gradient by the network's outputs to {@code d}. */
public final class Losses {
    private Losses() {}

    /** π, from the actor's logits. */
    public static double[] softmax(float[] logits) {
        double shift = logSumExp(logits);
        double[] policy = new double[logits.length];
        Arrays.setAll(policy, a -> Math.exp(logits[a] - shift));
        return policy;
    }

    static double logSumExp(float[] logits) {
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
    public static double expectation(double[] policy, float[] q) {
        double sum = 0;
        for (int a = 0; a < policy.length; a++) {
            sum += policy[a] * q[a];
        }
        return sum;
    }

    /** Behaviour cloning: −Σ target(a)·log π(a), for a target that sums to 1. Its gradient is π − target. */
    public static double cloning(float[] logits, double[] target, float[] d) {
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

    /** A weighted squared error of one output. */
    static double squared(float[] outputs, int at, double target, double weight, float[] d) {
        double error = outputs[at] - target;
        d[at] += (float) (2 * weight * error);
        return weight * error * error;
    }

    /** The online critic's loss: (R − V)², with V = max Q. */
    static double value(float[] q, double treeReturn, float[] d) {
        return squared(q, argmax(q), treeReturn, 1, d);
    }

    /** Self-imitation's critic loss: weight·max(R − V, 0)². */
    static double shortfall(float[] q, double treeReturn, double weight, float[] d) {
        int best = argmax(q);
        return q[best] >= treeReturn ? 0 : squared(q, best, treeReturn, weight, d);
    }

    static double logProbability(float[] logits, int action) {
        return logits[action] - logSumExp(logits);
    }

    /** The policy gradient's loss, −weight·log π(a). */
    static double reinforce(float[] logits, int action, double weight, float[] d) {
        double[] policy = softmax(logits);
        for (int a = 0; a < logits.length; a++) {
            d[a] += (float) (weight * (policy[a] - (a == action ? 1 : 0)));
        }
        return -weight * logProbability(logits, action);
    }

    /** PPO's loss, −min(ρ·A, clip(ρ, 1 − ε, 1 + ε)·A) with ρ = π(a)/π_old(a). Where the clip binds it is flat. */
    static double clipped(float[] logits, int action, double oldLog, double advantage, double epsilon, float[] d) {
        double ratio = Math.exp(logProbability(logits, action) - oldLog);
        double limited = Math.max(1 - epsilon, Math.min(1 + epsilon, ratio));
        if (limited * advantage < ratio * advantage) {
            return -limited * advantage;
        }
        reinforce(logits, action, ratio * advantage, d);
        return -ratio * advantage;
    }

    /** An entropy bonus as a loss: weight·Σ π·log π. */
    static double negativeEntropy(float[] logits, double weight, float[] d) {
        double shift = logSumExp(logits);
        double sum = 0;
        for (float logit : logits) {
            sum += Math.exp(logit - shift) * (logit - shift);
        }
        for (int a = 0; a < logits.length; a++) {
            d[a] += (float) (weight * Math.exp(logits[a] - shift) * (logits[a] - shift - sum));
        }
        return weight * sum;
    }

    public static int argmax(float[] outputs) {
        int best = 0;
        for (int a = 1; a < outputs.length; a++) {
            best = outputs[a] > outputs[best] ? a : best;
        }
        return best;
    }

    /** Shifts and scales the values to mean 0 and deviation 1; equal values become 0. */
    static void standardise(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double variance = Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0);
        Arrays.setAll(values, i -> (values[i] - mean) / (Math.sqrt(variance) + 1e-8));
    }

    /** The cloning target that is certain of one action. */
    public static double[] oneHot(int size, int action) {
        double[] target = new double[size];
        target[action] = 1;
        return target;
    }

    /** The cloning target in proportion to a power of strong branching's scores, so near ties share the weight. */
    static double[] byScore(float[] gains, double sharpness) {
        float[] logits = new float[gains.length / 2];
        for (int a = 0; a < logits.length; a++) {
            logits[a] = (float) (sharpness * Math.log(BranchingRules.productScore(gains[2 * a], gains[2 * a + 1])));
        }
        return softmax(logits);
    }
}
