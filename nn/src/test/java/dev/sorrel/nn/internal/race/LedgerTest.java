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

class LedgerTest {
    @Test
    void theRunsOfAReleasedRaceAreReadWhole(@TempDir Path folder) throws IOException {
        try (InputStream in = LedgerTest.class.getResourceAsStream("race-v1.txt")) {
            Files.copy(in, folder.resolve(Ledger.FILE));
        }
        List<Run> runs = new Ledger(folder, Deadline.NEVER).runs();
        assertEquals(List.of(0, 1, 2), runs.stream().map(Run::model).toList());
        assertEquals(220_273, runs.get(0).course().work());
        assertEquals(-141, runs.get(0).course().primal());
        assertEquals(34, runs.get(2).course().parts().size());
    }
}
