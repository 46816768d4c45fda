package dev.sorrel.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnlineTablesTest {
    @Test
    void ratiosArePairedByModelAndOptimaAreCompared(@TempDir Path results) throws IOException {
        OnlineTables.studies(results).add("study", "--online 1");
        CsvLog solves = OnlineTables.solves(results, "study");
        solves.add(0, "offline", 0, "solved", 5.0, 100);
        solves.add(0, "sorrel", 0, "solved", 5.0, 50);
        solves.add(1, "offline", 7, "solved", 6.0, 100);
        solves.add(1, "sorrel", 7, "limit", 9.0, 100);
        solves.add(1, "offline", 8, "solved", 6.0, 9999);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        assertTrue(OnlineTables.print(results, out));
        String text = bytes.toString(StandardCharsets.UTF_8);
        assertTrue(text.contains("sorrel / offline: 0.71 (0.50 to 1.00); by seed 0.50, 1.00"), text);
        solves.add(0, "ppo", 0, "solved", 4.0, 10);
        assertFalse(OnlineTables.print(results, out));
    }
}
