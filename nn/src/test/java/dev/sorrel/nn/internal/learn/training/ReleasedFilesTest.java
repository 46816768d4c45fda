package dev.sorrel.nn.internal.learn.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Hint;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Journal;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import dev.sorrel.nn.internal.race.RaceLog;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file of each released version of each stored format opens. Each format's own test looks further inside. */
class ReleasedFilesTest {
    @TempDir
    Path folder;

    /** The checksum keeps a fixture from being made anew by a build that can no longer read the old one. */
    private Path fixture(String name, String checksum) throws IOException {
        byte[] bytes;
        try (InputStream in = Policy.class.getResourceAsStream(name)) {
            assertNotNull(in, name + " is gone");
            bytes = in.readAllBytes();
        }
        CRC32 crc = new CRC32();
        crc.update(bytes);
        assertEquals(checksum, Long.toHexString(crc.getValue()), name + " is not the released file");
        if (name.endsWith(".gz")) {
            bytes = new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
        }
        return Files.write(folder.resolve("fixture"), bytes);
    }

    @Test
    void policyVersion1() throws IOException {
        Policy policy = Policy.load(fixture("policy-v1.safetensors.gz", "dbf8e360"));
        assertEquals("depth:7", policy.metadata().get("handover"));
    }

    @Test
    void policyVersion2() throws IOException {
        Policy policy = Policy.load(fixture("policy-v2.safetensors", "892c3df9"));
        assertEquals(Map.of("cuts", "off", "search/plunges", "high"), policy.settings());
        assertEquals(
                List.of(new Hint("größe[1]", new Hint.Branch(2.5, 1, 3), Hint.Branch.UNKNOWN, 1, 0.75)),
                policy.hints());
    }

    @Test
    void raceVersion1() throws IOException {
        Files.move(fixture("internal/race/race-v1.txt", "f3e80302"), folder.resolve(RaceLog.FILE));
        assertTrue(new RaceLog(folder, Deadline.NEVER).seconds() >= 1.099278059, "the time of its last run");
    }

    @Test
    void milestoneOfRaceVersion1() throws IOException {
        Files.writeString(
                folder.resolve(RaceLog.FILE),
                "sorrel-race 1\n" + "run 2.0 - 0 0 true false 4 1.5 900 5.0 5.0 80.0 0.5 70 1 lp/root 0.25 12 e479ea17"
                        + "\nraced 9.5 cuts=off 51d36fbb");
        assertEquals(
                Optional.of(new RaceLog.Milestone(9.5, Map.of("cuts", "off"))),
                new RaceLog(folder, Deadline.NEVER).milestone("raced"));
    }

    @Test
    void datasetVersion1() throws IOException {
        try (Dataset dataset = Dataset.open(fixture("internal/data/dataset-v1.dataset", "2363c380"))) {
            assertEquals(
                    42, dataset.graph(dataset.episodes().get(0), 0).topology().edges());
        }
    }

    @Test
    void checkpointVersion1() throws IOException {
        TrainingCheckpoint checkpoint =
                TrainingCheckpoint.load(fixture("internal/learn/training/checkpoint-v1.gz", "8fbbedc0"));
        assertEquals(700, checkpoint.number("steps"));
        assertFalse(checkpoint.trees.isEmpty());
    }

    @Test
    void journalVersion1() throws IOException {
        String text = "sorrel-journal 1\nkey OPTIMAL 5.0 5.0 9 4 20 0.5 1.0 60f5b177";
        assertEquals(
                1,
                Journal.open(Files.writeString(folder.resolve("journal"), text)).size());
    }
}
