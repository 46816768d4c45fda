package dev.sorrel.nn.internal.learn.experience;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.Episode;
import dev.sorrel.nn.internal.data.TreeMdp;
import dev.sorrel.nn.internal.data.TreeReturn;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A dataset's transitions, sorted by what can be learned from them, to be drawn at random. */
public final class Replay {
    /**
     * A decision of an episode.
     *
     * @param unit what the episode's rewards are divided by
     */
    public record Sample(Episode episode, int index, double unit) {
        public Decision decision() {
            return episode.decisions().get(index);
        }

        public Sample at(int other) {
            return new Sample(episode, other, unit);
        }
    }

    /** A sample whose whole subtree was recorded, with its return. */
    public record Finished(Sample sample, double treeReturn) {}

    /** The key under which a policy records the largest reward of its dataset. */
    public static final String LARGEST_REWARD = "largest_reward";

    public static final int PRENORM_SAMPLES = 128;
    static final long TYPICAL_BYTES = 1 << 20;

    /** Those that an actor can clone. Long episodes are thinned, so that no one tree dominates. */
    public final List<Sample> all = new ArrayList<>();
    /** Those among them that have a Bellman target. */
    public final List<Sample> complete = new ArrayList<>();

    public final List<Finished> finished = new ArrayList<>();
    /** Those with strong branching's gains, which are too expensive to thin. */
    public final List<Sample> probed = new ArrayList<>();

    public final double largestReward;

    private final Dataset dataset;
    private final Random random;

    public Replay(Dataset dataset, Hyperparameters settings, long seed) {
        this.dataset = dataset;
        random = new Random(seed);
        TreeReturn mdp = settings.mdp();
        largestReward = dataset.episodes().stream()
                .mapToDouble(e -> largestReward(e, settings.boundMdp()))
                .max()
                .orElse(0);
        for (Episode episode : dataset.episodes()) {
            double unit = unit(episode.decisions(), largestReward, settings);
            add(episode, mdp, unit, settings.count(Setting.EPISODE_SAMPLES));
        }
    }

    /** What the rewards of an episode are divided by. */
    public static double unit(List<Decision> decisions, double largestReward, Hyperparameters settings) {
        if (settings.hasOwnReward() || settings.text(Setting.REWARD_SCALE).equals("root-gap")) {
            return rootGapOrOne(decisions);
        }
        return largestReward > Tolerances.EPSILON ? largestReward : 1;
    }

    public static double rootGapOrOne(List<Decision> decisions) {
        double gap = rootGap(decisions);
        return gap > Tolerances.EPSILON ? gap : 1;
    }

    public void reseed(long seed) {
        random.setSeed(seed);
    }

    private static double largestReward(Episode episode, TreeMdp mdp) {
        return episode.decisions().stream()
                .mapToDouble(d -> Math.max(mdp.reward(d, false, 1), mdp.reward(d, true, 1)))
                .max()
                .orElse(0);
    }

    /** From the root's bound to the highest in the tree, which is the best objective once any node was cut off. */
    public static double rootGap(List<Decision> decisions) {
        return decisions.stream()
                .mapToDouble(d -> Math.max(d.down().bound(), d.up().bound())
                        - decisions.get(0).bound())
                .max()
                .orElse(0);
    }

    private void add(Episode episode, TreeReturn mdp, double unit, int most) {
        double[] returns = mdp.returns(episode.decisions(), unit, open -> Double.NaN);
        int wanted = most;
        for (int i = 0; i < returns.length; i++) {
            Sample sample = new Sample(episode, i, unit);
            if (sample.decision().probed()) {
                probed.add(sample);
            }
            // Selection sampling: a uniform subset in one pass.
            if (random.nextInt(returns.length - i) < wanted) {
                wanted--;
                all.add(sample);
                if (sample.decision().isComplete()) {
                    complete.add(sample);
                }
                if (!Double.isNaN(returns[i])) {
                    finished.add(new Finished(sample, returns[i]));
                }
            }
        }
    }

    /** Draws with replacement; nothing if the pool is empty. */
    public <T> List<T> draw(List<T> pool, int count) {
        List<T> drawn = new ArrayList<>();
        while (drawn.size() < count && !pool.isEmpty()) {
            drawn.add(pool.get(random.nextInt(pool.size())));
        }
        return drawn;
    }

    /** Up to so many random states; fewer of large models, so that preparation does not use up the budget. */
    public List<InputGraph> typical(int most) {
        List<Sample> drawn = new ArrayList<>();
        for (long bytes = 0; drawn.size() < Math.min(most, all.size()) && bytes < TYPICAL_BYTES; ) {
            Sample sample = all.get(random.nextInt(all.size()));
            long[] offsets = sample.episode().offsets();
            bytes += offsets[sample.index() + 1] - offsets[sample.index()];
            drawn.add(sample);
        }
        return graphs(drawn);
    }

    /** The samples' states, decoded by the threads that use them. */
    public List<InputGraph> graphs(List<Sample> samples) {
        return Engine.lazy(samples.size(), i -> graph(samples.get(i)));
    }

    /** The same with the action taken as the only candidate, which makes a pass cheaper. */
    public List<InputGraph> actions(List<Sample> samples) {
        return Engine.lazy(
                samples.size(),
                i -> graph(samples.get(i))
                        .withCandidate(samples.get(i).decision().action()));
    }

    private InputGraph graph(Sample sample) {
        return dataset.graph(sample.episode(), sample.index());
    }

    public float[] gains(Sample sample) {
        return dataset.gains(sample.episode(), sample.index());
    }
}
