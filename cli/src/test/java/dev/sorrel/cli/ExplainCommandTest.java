package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
    private static final String OVERSOLD = Run.PLAN.replace("Bounds", " order: tables >= 11\nBounds");

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String afterFile(Run run) {
        return run.out().strip().replaceFirst("^\\{\"file\":\"[^\"]*\",", "");
    }

    @Test
    void aContradictionIsPrintedAndWritten() throws IOException {
        Path model = write("oversold.lp", OVERSOLD);
        Path reason = folder.resolve("reason.lp");
        assertEquals(
                List.of("  row        order: tables >= 11", "  bound      tables <= 10", "  integers   tables"),
                Run.of("explain", model).out().lines().skip(2).toList());
        for (String engine : List.of("dual", "ojalgo")) {
            assertEquals(
                    "\"status\":\"infeasible\",\"rows\":[\"order\"],\"bounds\":[\"tables\"],\"minimal\":true,"
                            + "\"upperBounds\":[\"tables\"]}",
                    afterFile(Run.of("explain", model, "--json", "--lp", engine, "--out", reason)));
        }
        assertEquals(afterFile(Run.of("explain", model, "--json")), afterFile(Run.of("explain", reason, "--json")));
    }

    @Test
    void otherModelsGetTheirOwnAnswers() throws IOException {
        Path endless = write("endless.lp", "Maximize\n a + b\nSubject To\n c: a - 2 b = 1\nEnd\n");
        assertTrue(afterFile(Run.of("explain", endless, "--json")).endsWith("[\"a\",\"b\"],\"rates\":[1.0,0.5]}"));
        assertTrue(Run.of("explain", endless).out().contains("b rises by 0.5"));

        Path earlier = write("earlier.lp", "earlier");
        Run feasible = Run.of("explain", write("plan.lp", Run.PLAN), "--out", earlier);
        assertEquals(0, feasible.code());
        assertTrue(
                feasible.out().contains("plan.lp: feasible") && feasible.err().contains("earlier content"));
        assertEquals("earlier", Files.readString(earlier));

        Run late = Run.of("explain", endless, "--json", "--time-limit", 0);
        assertEquals("time_limit", late.json(0).get("status").asText());
    }

    @Test
    void badFilesAreRefused() throws IOException {
        Path model = write("oversold.lp", OVERSOLD);
        Run.of("explain", model, "--out", model).assertRefused(2, "would overwrite the input");
        Run.of("explain", model, "--out", folder.resolve("reason.txt")).assertRefused(2, "must end in");
        Run missing = Run.of("explain", folder.resolve("missing.lp"), "--json");
        assertEquals(1, missing.code());
        assertTrue(missing.json(0).get("message").asText().contains("missing.lp"));
    }

    @Test
    void solvePointsToExplainOnStandardError() throws IOException {
        Path model = write("it's $odd.lp", OVERSOLD);
        Run run = Run.of("solve", model, "--json");
        assertTrue(run.err().contains("sorrel explain '" + model.toString().replace("'", "'\\''") + "'"), run.err());
        assertFalse(run.out().contains("sorrel explain"));
        assertFalse(Run.of("solve", write("plan.lp", Run.PLAN)).err().contains("sorrel explain"));
    }
}
