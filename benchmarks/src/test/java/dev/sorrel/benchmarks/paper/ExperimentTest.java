package dev.sorrel.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.instances.Family;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ExperimentTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    private Experiment experiment(String options, String... methods) throws IOException {
        String tiny = "--size TINY --transfer-size TINY --transfer-count 1 --seeds 1 " + options;
        ExperimentSize scale = CommandLine.populateCommand(new ExperimentSize(), tiny.split(" "));
        return new Experiment(
                scale, List.of(Family.AUCTION), List.of(methods), folder, folder.resolve("work"), new PrintStream(log));
    }

    private int rows() throws IOException {
        return new Results(folder).solves.find().size();
    }

    @Test
    void aRerunAddsOnlyWhatIsMissing() throws IOException {
        assertTrue(experiment("--count 2", "pb").run(Experiment.Step.TRAIN));
        assertEquals(0, rows());
        assertTrue(experiment("--count 2", "pb").run(Experiment.Step.TEST));
        assertEquals(3, rows());
        assertTrue(experiment("--count 3", "pb").run(Experiment.Step.TEST));
        assertEquals(4, rows());
        assertThrows(IOException.class, () -> experiment("--train 5", "pb").run(Experiment.Step.TEST));
    }

    @Test
    void aMethodThatFailsDoesNotHoldUpTheOthers() throws IOException {
        assertFalse(experiment("--count 2", Variant.FIRST_STAGE, "vhb@0.5").run(Experiment.Step.TEST));
        assertTrue(log.toString().contains("its policy is missing; train sorrel too"), log.toString());
        assertEquals(2, rows());
    }
}
