package dev.sorrel.nn.internal.race;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.nn.internal.eval.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RaceLogTest {
    @Test
    void theRunsOfAReleasedRaceAreReadWhole(@TempDir Path folder) throws IOException {
        try (InputStream in = RaceLogTest.class.getResourceAsStream("race-v1.txt")) {
            Files.copy(in, folder.resolve(RaceLog.FILE));
        }
        List<RaceRun> runs = new RaceLog(folder, Deadline.NEVER).runs();
        assertEquals(List.of(0, 1, 2), runs.stream().map(RaceRun::model).toList());
        assertEquals(220_273, runs.get(0).trajectory().work());
        assertEquals(-141, runs.get(0).trajectory().primal());
        assertEquals(34, runs.get(2).trajectory().parts().size());
    }
}
