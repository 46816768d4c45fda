package dev.sorrel.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.learning.LearningSettings;
import dev.sorrel.nn.learning.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnRewardTest {
    private static Model packing(long seed) {
        Random random = new Random(seed);
        ModelBuilder builder = Model.builder().maximize();
        List<Row> limits =
                List.of(builder.row("weight").atMost(130), builder.row("volume").atMost(130));
        for (int j = 0; j < 14; j++) {
            Variable item = builder.binary("item" + j).cost(20 + random.nextInt(40));
            limits.forEach(limit -> limit.plus(5 + random.nextInt(35), item));
        }
        return builder.build();
    }

    @Test
    void bothStagesTrainUnderTheReward(@TempDir Path folder) throws IOException {
        LearningSettings small =
                LearningSettings.preset("short").with("max-decisions", "10").with("rollout-decisions", "10");
        for (String one : List.of("max-epochs", "epoch-batches", "epoch-rounds", "round-episodes")) {
            small = small.with(one, "1");
        }
        OwnReward.train(folder, small, Models.generated("packing", 0, 5, OwnRewardTest::packing));
        Map<String, String> metadata = Policy.load(folder.resolve("policy")).metadata();
        assertEquals("balance", metadata.get("own_reward"));
        assertTrue(metadata.get("curve").matches("offline:1:.*,online:2:.*"), metadata.get("curve"));
    }
}
