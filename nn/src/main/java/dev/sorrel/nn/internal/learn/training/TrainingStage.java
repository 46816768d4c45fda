package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.nn.TrainingMethod;
import java.util.List;
import java.util.Locale;

/** A stretch of training with one learner. */
enum TrainingStage {
    OFFLINE,
    ONLINE,
    CLONING,
    REINFORCE,
    DQN;

    static List<TrainingStage> of(TrainingMethod method) {
        return switch (method) {
            case SORREL, PPO -> List.of(OFFLINE, ONLINE);
            case SORREL_OFFLINE -> List.of(OFFLINE);
            case GCNN_VHB, GCNN_FSB -> List.of(CLONING);
            case TREE_REINFORCE -> List.of(REINFORCE);
            case TREE_DQN -> List.of(DQN);
        };
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
