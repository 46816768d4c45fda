package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.model.Model;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    void chainedDefinitionsAreRefusedUnderASmallHeap() throws IOException, InterruptedException {
        int count = 20_000;
        StringBuilder text =
                new StringBuilder("g3 1 1 0|" + count + " 0 0|0 0|0 0|0 0 0|0 0|0 0|0 0|0 0|" + count + " 0 0|");
        for (int j = 0; j < count; j++) {
            text.append("V" + (count + j) + " 1 0|" + j + " 1|" + (j == 0 ? "n0|" : "v" + (count + j - 1) + "|"));
        }
        Path file =
                Files.writeString(folder.resolve("chain.nl"), text.toString().replace('|', '\n'));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx32m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(1, process.waitFor());
        assertTrue(output.contains("the expressions expand beyond the limit"), output);
    }

    @Test
    void aSignalReportsAndSavesTheIncumbentInAnyLocaleWithNoNativeCode() throws IOException, InterruptedException {
        Model model = Run.stubborn("x", 60);
        ModelFiles.write(model, folder.resolve("hard.lp"));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Duser.language=tr",
                        "-Duser.country=TR",
                        "-Xlog:class+load:file=classes.log",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "hard.lp",
                        "next.lp",
                        "--json",
                        "--without=presolve,cuts",
                        "--time-limit=4m",
                        "--branching=MOSTINF",
                        "--solution=out/",
                        "--tree=out/")
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("answers").toFile())
                .start();
        try (BufferedReader log = process.errorReader()) {
            assertTrue(log.lines().anyMatch(line -> line.matches(" *\\d+\\.\\ds .*\\* .*")), "a solution is logged");
            // SIGTERM, which the JVM treats as it does Ctrl-C; unlike Process.destroy, this leaves the streams open.
            process.toHandle().destroy();
            log.lines().forEach(line -> assertFalse(line.contains("Exception"), line));
            assertEquals(143, process.waitFor());
        } finally {
            process.destroyForcibly();
        }
        Run run = new Run(0, Files.readString(folder.resolve("answers")), "");
        assertEquals("interrupted", run.json(0).get("status").asText());
        assertEquals("interrupted", run.json(1).get("status").asText());
        double[] saved = SolutionFiles.read(model, folder.resolve("out/hard.sol"));
        assertEquals(Optional.empty(), model.check(saved));
        assertEquals(model.objective(saved), run.json(0).get("objective").asDouble(), 1e-9);
        assertTrue(Files.readString(folder.resolve("out/hard.html")).contains("\"status\":\"interrupted\""));
        String classes = Files.readString(folder.resolve("classes.log"));
        assertTrue(classes.contains("dev.sorrel.Solver"));
        assertFalse(classes.contains("aparapi") || classes.contains("jline"));
    }
}
