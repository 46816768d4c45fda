package dev.sorrel.nn.internal.learn.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.eval.ModelFile;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsDigestTest {
    @TempDir
    Path folder;

    private ModelSource file(String text) throws IOException {
        return new ModelFile(Files.writeString(folder.resolve("a.lp"), text).toString());
    }

    /** Whether the folder still had its checkpoint. It has one afterwards. */
    private boolean resumes(Map<String, String> inputs) throws IOException {
        Training.Plan plan = new Training.Plan(
                TrainingMethod.TREE_DQN, Hyperparameters.SHORT, DeviceChoice.CPU, 1, 0, folder.resolve("p"), Map.of());
        try (RunFolder run = RunFolder.open(plan, Fixtures.BARE, inputs, false)) {
            return !run.checkpoint().toFile().createNewFile();
        }
    }

    private static Map<String, String> identity(ModelSource model) {
        return new TrainingSources(null, List.of(model), null).identity();
    }

    @Test
    void anEditOfTheSameLengthStopsAResumptionAndANewDateDoesNot() throws IOException {
        ModelSource model = file("x <= 5");
        resumes(identity(model));
        Files.setLastModifiedTime(Path.of(model.name()), FileTime.fromMillis(0));
        assertTrue(resumes(identity(model)));
        Map<String, String> edited = identity(file("x <= 7"));
        Fixtures.assertRefused("unfinished run with models_contents", () -> resumes(edited));
    }

    @Test
    void anEditOfAnIndicatorChangesTheDigestAndTheIdentity() throws IOException {
        ModelSource model = file("if: on = 0 -> x <= 5");
        List<String> before = List.of(ModelsDigest.contents(List.of(model)), model.identity());
        file("if: on = 1 -> x <= 5");
        assertNotEquals(before.get(0), ModelsDigest.contents(List.of(model)));
        assertNotEquals(before.get(1), model.identity());
    }

    @Test
    void aRunThatStoredOnlyTheNamesResumes() throws IOException {
        resumes(Map.of("models", "1 models #73a47de9"));
        assertTrue(resumes(identity(file("x <= 5"))));
    }

    @Test
    void aChangeAtTheEndOfALongListShows() throws IOException {
        List<ModelSource> models = new ArrayList<>(Fixtures.packings(0, 2000));
        models.add(file("x <= 5"));
        String before = ModelsDigest.contents(models);
        assertEquals(before, ModelsDigest.contents(models));
        file("x <= 50");
        assertNotEquals(before, ModelsDigest.contents(models));
    }
}
