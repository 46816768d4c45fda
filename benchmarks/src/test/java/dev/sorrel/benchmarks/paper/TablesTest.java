package dev.sorrel.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.instances.Family;
import dev.sorrel.nn.internal.learn.Setting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
    @TempDir
    Path folder;

    @Test
    void tablesUseWholeRowsOfTheLatestPolicyAndCrossCheckOptima() throws IOException {
        Results results = new Results(folder);
        results.trainings.add("auction", "sorrel", "old", 1, 1, 1);
        results.solves.add("auction", "sorrel", "old", "standard", 0, 0, "optimal", 5, 9999, 1);
        results.trainings.add("auction", "sorrel", "new", 1, 1, 1);
        results.solves.add("auction", "sorrel", "new", "standard", 0, 0, "optimal", 5, 10, 1);
        results.solves.add("auction", "sorrel", "new", "standard", 0, 1, "limit", 4, 70, 7);
        Files.writeString(folder.resolve("solves.csv"), "auction,sorr", StandardOpenOption.APPEND);
        Results resumed = new Results(folder);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Tables tables = new Tables(resumed, List.of(Family.AUCTION), new PrintStream(text));
        assertTrue(tables.print());
        assertTrue(text.toString().contains("30 +-106% (1/2)"), text.toString());
        assertTrue(text.toString().contains("3.00 +-106% (1/2)"), text.toString());
        resumed.solves.add("auction", "pb", "-", "standard", 0, 0, "optimal", 6, 10, 1);
        assertFalse(tables.print());
        assertEquals(4, new Results(folder).solves.find().size());
    }

    @Test
    void sweptMethodsAreComparedAtTheSameTeacher() throws IOException {
        Results results = new Results(folder);
        for (int instance = 0; instance < 5; instance++) {
            results.solves.add("indset", "sorrel@0.2", "-", "standard", instance, 0, "optimal", 5, 50, 1);
            results.solves.add("indset", "gcnn-vhb@0.2", "-", "standard", instance, 0, "optimal", 5, 200, 1);
            results.solves.add("indset", "gcnn-vhb", "-", "standard", instance, 0, "optimal", 5, 500, 1);
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        new Tables(results, List.of(Family.INDSET), new PrintStream(text)).print();
        assertTrue(text.toString().contains("| sorrel@0.2 / gcnn-vhb@0.2 | 0.25 (0.25 to 0.25)"), text.toString());
    }

    @Test
    void onlyOurVariantClonesScores() {
        for (Variant variant : Variant.all()) {
            double share =
                    variant.settings(Family.AUCTION, new ExperimentSize()).number(Setting.PROBE_SHARE);
            assertEquals(variant.name().equals(Variant.SCORES), share > 0, variant.name());
        }
    }
}
