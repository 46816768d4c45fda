package dev.sorrel.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.instances.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotsTest {
    @TempDir
    Path folder;

    private void curve(Results results, String method, String rows) throws IOException {
        Path file = results.curveFile(Family.INDSET, method);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "stage,steps,seconds,validation_nodes,kept,losses\n" + rows);
    }

    @Test
    void onlineCurvesBeginAtTheBestOfflinePolicy() throws IOException {
        Results results = new Results(folder);
        curve(
                results,
                "sorrel",
                "offline,1,60,90,true,\noffline,2,120,95,false,\nonline,3,180,80,true,\nonline,4,240,,false,\n");
        curve(results, "ppo", "start,0,30,90,true,\nonline,1,150,99,false,\n");
        Plots plots = new Plots(results, List.of(Family.INDSET));
        assertEquals(
                Map.of("sorrel", Map.of(0.0, 90.0, 1.0, 80.0), "ppo", Map.of(0.0, 90.0, 2.0, 99.0)),
                plots.selfImitation(Family.INDSET).lines());
        assertEquals(
                Map.of("sorrel", Map.of(1.0, 90.0, 2.0, 95.0, 3.0, 80.0)),
                plots.training(Family.INDSET).lines());
    }

    @Test
    void firstStageRowsBelongToTheLatestTrainingOfTheirTeacher() throws IOException {
        Results results = new Results(folder);
        results.trainings.add("indset", "sorrel", "a", 1, 1, 1);
        results.trainings.add("indset", "sorrel@0.5", "b", 1, 1, 1);
        results.solves.add("indset", "sorrel-stage-1", "a", "standard", 0, 0, "optimal", 5, 90, 1);
        results.solves.add("indset", "sorrel-stage-1@0.5", "lost", "standard", 0, 0, "optimal", 5, 999, 1);
        results.solves.add("indset", "sorrel-stage-1@0.5", "b", "standard", 0, 0, "optimal", 5, 40, 1);
        Map<Double, Double> line =
                new Plots(results, List.of()).sweep(Family.INDSET).lines().get(Variant.FIRST_STAGE);
        assertEquals(90, line.get(0.05), 1e-9);
        assertEquals(40, line.get(0.5), 1e-9);
    }
}
