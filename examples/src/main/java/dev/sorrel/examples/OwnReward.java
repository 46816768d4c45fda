package dev.sorrel.examples;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.learning.LearningSession;
import dev.sorrel.nn.learning.LearningSettings;
import dev.sorrel.nn.learning.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Trains a policy, in the folder that the argument names, with a reward that pays for balanced children. */
public final class OwnReward {
    private OwnReward() {}

    static void train(Path folder, LearningSettings settings, List<ModelSource> models) throws IOException {
        try (LearningSession session = LearningSession.builder()
                .settings(settings)
                .without("cuts", "heuristics")
                .reward("balance", branch -> Math.sqrt(branch.gain() * branch.siblingGain()) / branch.rootGap())
                .open()) {
            List<ModelSource> training = models.subList(models.size() / 5, models.size());
            session.collect(training, folder.resolve("vhb.dataset")).run();
            session.train(TrainingMethod.SORREL, models.subList(0, models.size() / 5), folder.resolve("policy"))
                    .demonstrations(folder.resolve("vhb.dataset"))
                    .models(training)
                    .run();
        }
    }

    public static void main(String[] arguments) throws IOException {
        List<ModelSource> models = Models.generated("tiny", 0, 100, seed -> Family.AUCTION.generate(Size.TINY, seed));
        train(Path.of(arguments[0]), LearningSettings.preset("short").with("max-epochs", "1"), models);
    }
}
