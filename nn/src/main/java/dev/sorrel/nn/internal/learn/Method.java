package dev.sorrel.nn.internal.learn;

import java.util.List;
import java.util.Locale;

/** The training methods. */
public enum Method {
    /** The offline stage, then PPO with self-imitation. */
    SORREL(Stage.OFFLINE, Stage.ONLINE),
    /** TD3+BC on the tree MDP, from demonstrations alone. */
    SORREL_OFFLINE(Stage.OFFLINE),
    /** SORREL without self-imitation. */
    PPO(Stage.OFFLINE, Stage.ONLINE),
    /** Clones every choice of the teacher. */
    GCNN_VHB(Stage.CLONING),
    /** Clones the choices that strong branching made. */
    GCNN_FSB(Stage.CLONING),
    TREE_REINFORCE(Stage.REINFORCE),
    TREE_DQN(Stage.DQN);

    /** A stretch of training with one learner. */
    enum Stage {
        OFFLINE,
        ONLINE,
        CLONING,
        REINFORCE,
        DQN;

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final List<Stage> stages;

    Method(Stage... stages) {
        this.stages = List.of(stages);
    }

    List<Stage> stages() {
        return stages;
    }

    /** Whether it learns from a dataset. */
    public boolean needsDemonstrations() {
        return stages.contains(Stage.OFFLINE) || stages.contains(Stage.CLONING);
    }

    /** Whether it solves training models as it learns. */
    public boolean needsModels() {
        return fineTunes() || !needsDemonstrations();
    }

    /** Whether it ends with the online stage, which can also start from a given policy. */
    public boolean fineTunes() {
        return stages.contains(Stage.ONLINE);
    }

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
