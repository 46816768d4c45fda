package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.StateCodec;
import dev.sorrel.nn.internal.data.TraceRecorder;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Experience;
import dev.sorrel.nn.internal.learn.experience.Experience.Move;
import dev.sorrel.nn.internal.learn.experience.Experience.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** The latest nodes at which one of the policy's proposals beat another: what self-imitation learns from. */
final class ProbeComparisons {
    /**
     * The proposals at one node.
     *
     * @param rivals their positions among the candidates
     * @param target the share of the win that each has
     */
    record ProbedNode(Step step, int[] rivals, double[] target) {
        InputGraph graph() {
            return step.graph().withCandidates(rivals);
        }
    }

    /** Targets that differ by less than this are a tie. */
    private static final double TIE = 1e-3;

    private final Hyperparameters settings;
    private final Deque<Experience> trees = new ArrayDeque<>();
    private final List<ProbedNode> probedNodes = new ArrayList<>();
    private long bytes;

    ProbeComparisons(Hyperparameters settings) {
        this.settings = settings;
    }

    /**
     * Keeps the nodes of a tree that have a winner, and returns how many. A move's value must be the tree's root gap.
     */
    int add(Experience tree) {
        List<Move> decided = tree.steps().stream()
                .filter(step -> probedNode(step).isPresent())
                .map(Step::move)
                .toList();
        if (!decided.isEmpty()) {
            Experience kept = tree.only(decided);
            trees.add(kept);
            kept.steps().forEach(step -> probedNodes.add(probedNode(step).orElseThrow()));
            bytes += kept.bytes();
        }
        while (bytes > settings.memoryBytes() && trees.size() > 1) {
            Experience oldest = trees.remove();
            probedNodes.subList(0, oldest.moves.size()).clear();
            bytes -= oldest.bytes();
        }
        return decided.size();
    }

    private Optional<ProbedNode> probedNode(Step step) {
        float[] gains;
        try {
            gains = StateCodec.gains(step.move().state());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int[] rivals = IntStream.range(0, gains.length / 2)
                .filter(c -> gains[2 * c] != TraceRecorder.UNPROBED)
                .toArray();
        float[] probed = new float[2 * rivals.length];
        for (int k = 0; k < probed.length; k++) {
            probed[k] = gains[2 * rivals[k / 2] + k % 2];
        }
        double[] target = settings.hasOwnReward()
                ? byReward(probed, gains.length / 2, step.move().value())
                : Losses.byScore(probed, settings.number(Setting.PROBE_SHARPNESS));
        boolean decided = Arrays.stream(target).anyMatch(share -> Math.abs(share - target[0]) > TIE);
        return decided ? Optional.of(new ProbedNode(step, rivals, target)) : Optional.empty();
    }

    /** Those with the largest immediate reward share the win. A probe does not show whether its child is terminal. */
    private double[] byReward(float[] gains, int candidates, double rootGap) {
        double[] rewards = new double[gains.length / 2];
        for (int k = 0; k < rewards.length; k++) {
            Decision.Child down = new Decision.Child(Decision.Child.OPEN, Math.min(rootGap, gains[2 * k]));
            Decision.Child up = new Decision.Child(Decision.Child.OPEN, Math.min(rootGap, gains[2 * k + 1]));
            rewards[k] = settings.mdp().backup(new Decision(candidates, 0, true, 0, down, up), rootGap, child -> 0);
        }
        double best = Arrays.stream(rewards).max().orElse(0);
        long ties = Arrays.stream(rewards).filter(reward -> reward == best).count();
        return Arrays.stream(rewards)
                .map(reward -> reward == best ? 1.0 / ties : 0)
                .toArray();
    }

    /** Draws with replacement from at least one. */
    List<ProbedNode> draw(int count, Random random) {
        return random.ints(count, 0, probedNodes.size())
                .mapToObj(probedNodes::get)
                .toList();
    }

    /** What {@link #add} takes to make the same again. */
    List<Experience> trees() {
        return List.copyOf(trees);
    }
}
