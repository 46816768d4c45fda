package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.Reward;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.data.SubtreeSize;
import dev.sorrel.nn.internal.data.TreeMdp;
import dev.sorrel.nn.internal.data.TreeReturn;
import dev.sorrel.nn.internal.graph.GraphOptions;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A value for every {@link Setting}. Immutable. */
public final class Hyperparameters {
    /** The paper's method, with rates that suit days of training. */
    public static final Hyperparameters PAPER = new Hyperparameters(setting -> setting.paper);
    /** For a budget of minutes. */
    public static final Hyperparameters QUICK = new Hyperparameters(setting -> setting.quick);

    /** The paper's objective and teacher with the rates for minutes: the one for comparing methods. */
    public static final Hyperparameters SHORT = new Hyperparameters(setting -> switch (setting) {
        case TEACHER_PROBABILITY, PROBE_SHARE, WARM_SHARE, ALPHA, ONLINE_SHARE, PARTS -> setting.paper;
        case CHECKPOINTS -> "8";
        default -> setting.quick;
    });
    /** The paper's method with the paper's amount of data. */
    public static final Hyperparameters FULL =
            PAPER.with("collect-instances", "10000").with("collect-transitions", "100000");

    private final Map<Setting, String> values = new EnumMap<>(Setting.class);

    private final Optional<Reward> ownReward;

    private Hyperparameters(Function<Setting, String> valueOf) {
        this(valueOf, Optional.empty());
    }

    private Hyperparameters(Function<Setting, String> valueOf, Optional<Reward> ownReward) {
        this.ownReward = ownReward;
        for (Setting setting : Setting.values()) {
            values.put(setting, setting.checked(valueOf.apply(setting)));
        }
    }

    /** Changes one value; an unknown name or an unfit value is an {@link IllegalArgumentException} that says so. */
    public Hyperparameters with(String id, String value) {
        Setting changed = Setting.named(id);
        return new Hyperparameters(setting -> setting == changed ? value : text(setting), ownReward);
    }

    /** With a user's reward, which takes the place of the settings' in both stages. */
    public Hyperparameters with(Reward reward) {
        return new Hyperparameters(this::text, Optional.of(reward));
    }

    public boolean hasOwnReward() {
        return ownReward.isPresent();
    }

    public String text(Setting setting) {
        return values.get(setting);
    }

    public double number(Setting setting) {
        return Double.parseDouble(text(setting));
    }

    public int count(Setting setting) {
        return Integer.parseInt(text(setting));
    }

    public GraphOptions graph() {
        return new GraphOptions(
                text(Setting.GRAPH).equals("reduced"),
                text(Setting.EDGE_SCALING).equals("raw"));
    }

    /** The room for stored rollouts, which leaves the rest of training two thirds of the heap. */
    public long memoryBytes() {
        return Math.min(
                (long) count(Setting.MEMORY_MEGABYTES) << 20,
                Runtime.getRuntime().maxMemory() / 3);
    }

    /** The return that the critic learns. */
    public TreeReturn mdp() {
        if (ownReward.isPresent()) {
            return new TreeMdp(ownReward.get(), number(Setting.KAPPA), number(Setting.GAMMA));
        }
        return text(Setting.REWARD).equals("size") ? new SubtreeSize() : boundMdp();
    }

    /** The return that the look-ahead stage improves. */
    public TreeReturn onlineMdp() {
        return ownReward.isEmpty() && text(Setting.LOOKAHEAD_REWARD).equals("size") ? new SubtreeSize() : mdp();
    }

    /** The paper's, by gains in the dual bound. */
    public TreeMdp boundMdp() {
        Reward gain = text(Setting.REWARD).equals("min") ? TreeMdp.SMALLER_GAIN : TreeMdp.OWN_GAIN;
        return new TreeMdp(gain, number(Setting.KAPPA), number(Setting.GAMMA));
    }

    /** These values, but with those that a dataset was collected with. */
    public Hyperparameters collectedAs(Dataset dataset) {
        return new Hyperparameters(
                setting -> Setting.OF_DATASET.contains(setting)
                        ? dataset.metadata().getOrDefault(setting.metadataKey(), text(setting))
                        : text(setting),
                ownReward);
    }

    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey().id() + "=" + entry.getValue())
                .collect(Collectors.joining(","));
    }
}
