package dev.sorrel.nn;

import java.util.Locale;

/** The ways to train a policy. */
public enum TrainingMethod {
    /** The offline stage, then PPO with self-imitation. */
    SORREL,
    /** TD3+BC on the tree MDP, from demonstrations alone. */
    SORREL_OFFLINE,
    /** SORREL without self-imitation. */
    PPO,
    /** Clones every choice of the teacher. */
    GCNN_VHB,
    /** Clones the choices that strong branching made. */
    GCNN_FSB,
    /** The policy gradient on subtree sizes, from scratch. */
    TREE_REINFORCE,
    /** Q-learning of subtree sizes, from scratch. */
    TREE_DQN;

    /** Whether it learns from a dataset. */
    public boolean needsDemonstrations() {
        return this != TREE_REINFORCE && this != TREE_DQN;
    }

    /** Whether it solves training models as it learns. */
    public boolean needsModels() {
        return fineTunes() || !needsDemonstrations();
    }

    /** Whether it ends with the online stage, which can also start from a given policy. */
    public boolean fineTunes() {
        return this == SORREL || this == PPO;
    }

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
