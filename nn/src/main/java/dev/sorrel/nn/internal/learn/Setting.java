package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.internal.graph.Handover;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** A hyperparameter, with its value in the paper and its value for a budget of minutes. */
public enum Setting {
    GRAPH("full", "reduced", Range.oneOf("full", "reduced"), "reduced leaves out fixed variables and redundant rows"),
    EDGE_SCALING("row_norm", "row_norm", Range.oneOf("row_norm", "raw"), "whether coefficients are normalised"),
    TEACHER_PROBABILITY("0.05", "0.2", Range.SHARE, "how often the teacher uses strong branching"),
    MAX_DECISIONS("1000", "200", Range.COUNT, "decisions after which a collected episode ends"),
    EPISODE_SAMPLES("200", "200", Range.COUNT, "transitions of one episode that training draws from"),
    HANDOVER("none", "none", Range.HANDOVER, "which nodes the policy hands to pseudocosts"),
    REWARD(
            "own",
            "own",
            Range.oneOf("own", "min", "size"),
            "each child's own gain, the smaller gain for both, or the subtree's size"),
    REWARD_SCALE("largest", "root-gap", Range.oneOf("largest", "root-gap"), "what rewards are divided by"),
    KAPPA("0.8", "0.8", Range.SHARE, "weight of the child with the lower bound"),
    GAMMA("0.9", "0.9", Range.SHARE, "discount"),
    ALPHA("0.1", "0.5", Range.NOT_NEGATIVE, "weight of the critic against cloning"),
    TAU("0.001", "0.02", Range.SHARE, "step of the target critic towards the critic"),
    ACTOR_DELAY("2", "1", Range.COUNT, "critic steps for each step of the actor and the target"),
    BATCH("32", "32", Range.COUNT, "transitions in a step"),
    ACTOR_RATE("1e-4", "3e-3", Range.POSITIVE, "the actor's learning rate"),
    CRITIC_RATE("1e-4", "1e-3", Range.POSITIVE, "the critic's learning rate"),
    GRADIENT_NORM("1", "1", Range.POSITIVE, "length to which gradients are clipped"),
    WEIGHT_DECAY("0", "1", Range.NOT_NEGATIVE, "how fast weights shrink, for each unit of the learning rate"),
    WARM_SHARE("0", "0.5", Range.SHARE, "share of training spent on the warm start"),
    PROBE_SHARE("0", "1", Range.SHARE, "share of the actor's batch that clones strong branching's scores"),
    PROBE_SHARPNESS("4", "4", Range.POSITIVE, "power of those scores in the cloning target"),
    EPOCH_BATCHES("624", "624", Range.COUNT, "steps between validations, without a budget"),
    MAX_EPOCHS("1000", "20", Range.COUNT, "epochs after which training ends, without a budget"),
    PATIENCE("5", "3", Range.COUNT, "epochs without gain before the rates fall to a fifth; twice as many end it"),
    CHECKPOINTS("4", "4", Range.COUNT, "validations within a budget"),
    ONLINE_SHARE("0.33", "0.2", Range.UP_TO_MOST, "share of the training time for the online stage; 0 skips it"),
    ONLINE_STAGE("paper", "lookahead", Range.oneOf("paper", "lookahead"), "how the online stage explores and judges"),
    LOOKAHEAD_RATE("1e-3", "1e-3", Range.POSITIVE, "the look-ahead stage's learning rate"),
    LOOKAHEAD_REWARD("size", "size", Range.oneOf("size", "offline"), "its return: subtree size, or that of 'reward'"),
    CONFIDENCE("0.7", "0.7", Range.SHARE, "the mean probability of the likeliest action when it samples"),
    TRACE_DECAY("0.7", "0.7", Range.SHARE, "the weight of a child's own outcome against its baseline"),
    PPO_STATES("16", "16", Range.COUNT, "states of each of its trees that PPO learns from"),
    RIVALS("4", "4", Range.COUNT, "proposals that it probes at a node, for self-imitation"),
    SIL_REUSE("4", "4", Range.POSITIVE, "how often it clones each winner, on average"),
    ONLINE_INSTANCES("100", "20", Range.COUNT, "pairs of model and seed that the paper's online stage solves"),
    ONLINE_RATE("1e-4", "1e-4", Range.POSITIVE, "the learning rate of the paper's online stage"),
    ONLINE_PATIENCE("10", "3", Range.COUNT, "the patience of the online stage"),
    ROUND_EPISODES("20", "8", Range.COUNT, "sampled episodes in a round of PPO"),
    EPOCH_ROUNDS("5", "10", Range.COUNT, "rounds of PPO or TreeREINFORCE between validations, without a budget"),
    ROLLOUT_DECISIONS("2000", "500", Range.COUNT, "decisions after which a rollout ends"),
    CLIP("0.1", "0.1", Range.POSITIVE, "how far PPO lets a probability's ratio move from 1"),
    PPO_EPOCHS("1", "1", Range.COUNT, "PPO's passes over a round's states"),
    QUEUE_SIZE("1", "1", Range.COUNT, "smallest trees kept for each instance"),
    SIL_STATES("100", "100", Range.COUNT, "states kept of each such tree"),
    SIL_INTERVAL("5", "3", Range.COUNT, "rounds of PPO for each pass of self-imitation"),
    SIL_ACTOR_WEIGHT("10", "10", Range.NOT_NEGATIVE, "weight of self-imitation for the actor"),
    SIL_CRITIC_WEIGHT("0.05", "0.05", Range.NOT_NEGATIVE, "weight of self-imitation for the critic"),
    MEMORY_MEGABYTES("2000", "400", Range.COUNT, "room for self-imitation's states, or for TreeDQN's replay"),
    GCNN_RATE("1e-3", "3e-3", Range.POSITIVE, "GCNN's learning rate"),
    SCRATCH_INSTANCES("10000", "10000", Range.COUNT, "pairs of model and seed for look-ahead and the tree methods"),
    REINFORCE_RATE("1e-6", "1e-3", Range.POSITIVE, "TreeREINFORCE's learning rate"),
    REINFORCE_EPISODES("10", "4", Range.COUNT, "its episodes for each step"),
    REINFORCE_SHARE("0.05", "1", Range.SHARE, "the share of their nodes that it learns from"),
    REINFORCE_RETURNS("raw", "standard", Range.oneOf("raw", "standard"), "whether it standardises a step's returns"),
    ENTROPY_BONUS("1e-5", "1e-5", Range.NOT_NEGATIVE, "its reward for an undecided policy"),
    DQN_RATE("1e-4", "1e-3", Range.POSITIVE, "TreeDQN's learning rate"),
    DQN_EPISODES("1", "2", Range.COUNT, "episodes that it plays at a time"),
    DQN_INTERVAL("1", "16", Range.COUNT, "decisions that it plays for each update"),
    DQN_TARGET_UPDATES("1000", "100", Range.COUNT, "updates between copies to its target network"),
    DQN_REPLAY("100000", "100000", Range.COUNT, "transitions in its replay"),
    EPSILON_END("0.01", "0.01", Range.SHARE, "its last probability of a random choice; the first is 1"),
    EPSILON_SHARE("0.15", "0.3", Range.MOST, "share of training over which that probability falls"),
    COLLECT_INSTANCES("100", "100", Range.COUNT, "generated models that 'collect' solves, without --count"),
    COLLECT_TRANSITIONS("all", "all", Range.COUNT_OR_ALL, "transitions at which collection stops"),
    PARTS(
            "network",
            "all",
            Range.oneOf("all", "network"),
            "what learn learns: settings, hints and a network, or only that"),
    RACE_SHARE("0.4", "0.4", Range.MOST, "share of learn's budget, less the test, for the race before the network"),
    NETWORK_SHARE("0.7", "0.7", Range.UP_TO_MOST, "share of what that race leaves for the network, if it may pay"),
    COLLECT_SHARE("0.53", "0.53", Range.MOST, "share of the network's budget for collection"),
    VALIDATION_SHARE("0.35", "0.35", Range.MOST, "share of the training time for validation"),
    HANDOVER_SHARE(
            "0",
            "0.25",
            Range.UP_TO_MOST,
            "share of test time for choosing a handover, with parts=network; 0 tries none"),
    TEST_SHARE("0.11", "0.11", Range.LITTLE, "share of learn's budget for the final comparison");

    /** The settings that shape a dataset. */
    public static final Set<Setting> OF_DATASET =
            Collections.unmodifiableSet(EnumSet.of(GRAPH, EDGE_SCALING, TEACHER_PROBABILITY, MAX_DECISIONS));

    /** The values that a setting takes. */
    private record Range(String words, Predicate<String> test) {
        static final Range SHARE = number("a number from 0 to 1", x -> x <= 1);
        static final Range MOST = number("a number above 0 and at most 0.7", x -> x > 0 && x <= 0.7);
        static final Range UP_TO_MOST = number("a number from 0 to 0.7", x -> x <= 0.7);
        static final Range LITTLE = number("a number above 0 and at most 0.25", x -> x > 0 && x <= 0.25);
        static final Range POSITIVE = number("a positive number", x -> x > 0);
        static final Range NOT_NEGATIVE = number("a number that is not negative", x -> true);
        static final Range COUNT = new Range("a whole number from 1 to 999999", text -> text.matches("[1-9]\\d{0,5}"));
        static final Range COUNT_OR_ALL =
                new Range("all or " + COUNT.words, text -> text.equals("all") || COUNT.test.test(text));
        static final Range HANDOVER = new Range(Handover.FORMS, Handover::isValid);

        static Range number(String words, DoublePredicate test) {
            return new Range(
                    words,
                    text -> text.matches("(\\d{1,20}\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
                            && test.test(Double.parseDouble(text)));
        }

        static Range oneOf(String... choices) {
            return new Range(String.join(" or ", choices), List.of(choices)::contains);
        }
    }

    public final String paper;
    final String quick;
    private final Range range;
    private final String meaning;

    Setting(String paper, String quick, Range range, String meaning) {
        this.paper = paper;
        this.quick = quick;
        this.range = range;
        this.meaning = meaning;
    }

    /** The name in a dataset's metadata. */
    public String metadataKey() {
        return id().replace('-', '_');
    }

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String meaning() {
        return meaning;
    }

    public static Setting named(String id) {
        return Arrays.stream(values())
                .filter(setting -> setting.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no setting '" + id + "'"));
    }

    String checked(String value) {
        if (!range.test().test(value)) {
            throw new IllegalArgumentException(id() + " must be " + range.words() + ", not '" + value + "'");
        }
        return value;
    }
}
