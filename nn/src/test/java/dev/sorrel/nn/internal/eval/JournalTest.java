package dev.sorrel.nn.internal.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @TempDir
    Path folder;

    private Comparison evaluate(int models, EpisodeLimits limits) throws IOException {
        return Evaluation.run(
                Fixtures.context(2),
                List.of(Brancher.Classical.PB, Brancher.Classical.RANDOM),
                new Trials(Fixtures.packings(0, models), 0, 1),
                limits,
                Deadline.NEVER,
                Journal.open(folder.resolve("journal")));
    }

    @Test
    void finishedSolvesAreNotRepeatedAndATornOneIs() throws IOException {
        Path file = folder.resolve("journal");
        Comparison first = evaluate(2, EpisodeLimits.NONE);
        String text = Files.readString(file);
        Files.writeString(file, text.substring(0, text.length() - 3));
        assertEquals(3, Journal.open(file).size());
        Comparison resumed = evaluate(3, EpisodeLimits.NONE);
        assertEquals(first.trials().get(0), resumed.trials().get(0));
        assertEquals(6, Journal.open(file).size());
        assertEquals(0, evaluate(1, EpisodeLimits.NONE.withNodes(2)).summary(0).solved());
    }

    @Test
    void version1IsReadAndOtherFilesAreLeftAlone() throws IOException {
        Path file = Files.writeString(
                folder.resolve("journal"), "sorrel-journal 1\nkey OPTIMAL 5.0 5.0 9 4 20 0.5 1.0 60f5b177");
        assertEquals(1, Journal.open(file).size());
        Files.writeString(file, "notes");
        Fixtures.assertRefused("not a Sorrel journal", () -> Journal.open(file));
        assertEquals("notes", Files.readString(file));
    }

    @Test
    void explorationSamplesTheSoftmax() {
        ExploringPolicy sampling = new ExploringPolicy(null, true, 0, 0);
        Random random = new Random(0);
        float[] logits = {0, (float) Math.log(3), 99};
        assertEquals(
                3000,
                IntStream.range(0, 4000)
                        .map(k -> sampling.choose(logits, 2, random))
                        .sum(),
                100);
    }
}
