package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairCommandTest {
    @TempDir
    Path folder;

    private Path overbooked() throws IOException {
        return Files.writeString(folder.resolve("plan.lp"), Run.PLAN.replace("Bounds", " order: tables >= 12\nBounds"));
    }

    @Test
    void thePlanAndTheChangedModelAgree() throws IOException {
        Path plan = folder.resolve("plan.sol");
        Path changed = folder.resolve("changed.lp");
        Run run = Run.of("repair", overbooked(), "--json", "-q", "--solution", plan, "--out", changed);
        assertTrue(
                run.out()
                        .strip()
                        .endsWith("\"status\":\"optimal\",\"violation\":2.0,\"objective\":2150.0,"
                                + "\"changes\":[{\"row\":\"order\",\"by\":-2.0}]}"),
                run.out());
        assertEquals(0, Run.of("check", changed, plan).code());
    }

    @Test
    void whatIsKeptDoesNotMove() throws IOException {
        assertEquals(
                "infeasible",
                Run.of("repair", overbooked(), "--keep", "o*", "--json", "-q")
                        .json(0)
                        .get("status")
                        .asText());
        Run run = Run.of("repair", overbooked(), "--keep", "order", "--bound-cost", "tab*=3", "-q");
        assertTrue(run.out().contains("violation of 6") && run.out().contains("tables: from 10 to 12"), run.out());
    }

    @Test
    void wrongPatternsAndOutputsAreRefused() throws IOException {
        Run.of("repair", overbooked(), "--row-cost", "wood").assertRefused(2, "a pattern and a positive cost");
        Run.of("repair", overbooked(), "--out", overbooked()).assertRefused(2, "would overwrite");
        Run typo = Run.of("repair", overbooked(), "--keep", "odrer");
        assertEquals(1, typo.code());
        assertTrue(typo.err().contains("'odrer' matches no row or variable"), typo.err());
    }
}
