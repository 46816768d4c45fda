package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainSolveTest {
    @TempDir
    Path folder;

    @Test
    void answersAsTheFullParserDoes() throws IOException {
        Path model = folder.resolve("hard.lp");
        ModelFiles.write(Run.stubborn("x", 12), model);
        for (String options : List.of("--seed 7", "--node-limit 0", "--gap .5", "--time-limit 0", "--threads 2")) {
            List<String> words = new ArrayList<>(List.of("solve", model.toString(), "--json", "-q"));
            words.addAll(List.of(options.split(" ")));
            assertTrue(PlainSolve.of(words.subList(1, words.size())).isPresent(), options);
            StringWriter full = new StringWriter();
            CommandParser.run(new PrintWriter(full), new PrintWriter(full), words.toArray(String[]::new));
            Run plain = Run.of(words.toArray());
            assertEquals(untimed(full.toString()), untimed(plain.out() + plain.err()), options);
        }
    }

    private static String untimed(String json) {
        return json.replaceAll("\"seconds\":[^,]*", "");
    }

    @Test
    void leavesAllElseToTheFullParser() {
        for (String words : List.of(
                "--json",
                "a --help",
                "a --gap",
                "a --gap=1",
                "a --gap -1",
                "a --gap 1.2.3",
                "a --threads 0",
                "a --seed 1.5",
                "a --time-limit 1m",
                "a --solution --json",
                "a --pool 2",
                "a -- b",
                "a -q --quiet")) {
            assertTrue(PlainSolve.of(List.of(words.split(" "))).isEmpty(), words);
        }
    }

    @Test
    void anNlFileIsAModelWhoseNameNoOutputMayTake() throws IOException {
        Path model = Files.writeString(folder.resolve("plan.NL"), Run.PLAN);
        Run.of("solve", "--solution", model, "other.nl").assertRefused(2, "a model's name");
        assertEquals(0, Run.of("solve", model, "--solution", folder).code());
        assertTrue(Files.exists(folder.resolve("plan.sol")));
    }
}
