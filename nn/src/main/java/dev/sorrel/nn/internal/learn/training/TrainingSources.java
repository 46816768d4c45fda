package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import java.util.List;
import java.util.Map;

/**
 * What a method learns from.
 *
 * @param dataset demonstrations; null if the method needs none
 * @param models those that it solves as it learns
 * @param start a policy that takes the place of the offline stage, or null
 */
public record TrainingSources(Dataset dataset, List<ModelSource> models, Actor start) {

    /** What tells these sources from others, for {@link RunFolder#open}. */
    public Map<String, String> identity() {
        return Map.of(
                "dataset",
                dataset == null ? "none" : dataset.identity(),
                "models",
                ModelsDigest.names(models),
                "models_contents",
                ModelsDigest.contents(models),
                "start",
                start == null ? "none" : start.metadata().get("checksum"));
    }

    /** These settings, but with those that the dataset or the starting policy has fixed. */
    Hyperparameters constrain(Hyperparameters settings) {
        if (start == null) {
            return dataset == null ? settings : settings.collectedAs(dataset);
        }
        Hyperparameters fixed = settings.with("graph", start.metadata().get("graph"))
                .with("edge-scaling", start.metadata().get("edge_scaling"));
        // The critic's values mean something only under the rewards that it was trained on.
        for (String pair : start.metadata().getOrDefault("settings", "").split(",")) {
            if (pair.matches("(reward|reward-scale|kappa|gamma)=.+")) {
                fixed = fixed.with(pair.split("=")[0], pair.split("=")[1]);
            }
        }
        return fixed;
    }
}
