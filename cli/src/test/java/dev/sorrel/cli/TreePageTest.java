package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.model.Model;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreePageTest {
    private static final String MARKUP = "</script><!--<img src=x>&amp;\"/*SCRIPT*/\u00e9";
    private static final Solver SOLVER =
            Solver.create().without("presolve", "cuts", "heuristics").withBranching(BranchingRules.mostInfeasible());

    @TempDir
    Path folder;

    private static String page(Model model, long nodeLimit, int capacity) throws IOException {
        TreeRecorder recorder = new TreeRecorder(capacity);
        return TreePage.html(
                MARKUP,
                recorder,
                SOLVER.withNodeLimit(nodeLimit).withListener(recorder).solve(model));
    }

    private static JsonNode data(String page) throws IOException {
        String opening = "type=\"application/json\">";
        int start = page.indexOf(opening) + opening.length();
        return new ObjectMapper().readTree(page.substring(start, page.indexOf('<', start)));
    }

    @Test
    void holdsTheWholeTreeInTheModelsSense() throws IOException {
        JsonNode data = data(page(Run.stubborn(MARKUP, 8), 10_000, TreeRecorder.MAX_NODES));
        assertEquals(MARKUP, data.get("title").asText());
        assertTrue(data.get("names").get(0).asText().startsWith(MARKUP));
        assertEquals(data.get("created").asInt(), data.get("nodes").size());
        // The four heaviest items give 80044, and the LP fills the capacity.
        assertEquals(80044, data.get("objective").asDouble(), 1e-6);
        assertEquals(90001, data.get("nodes").get(0).get(3).asDouble(), 1e-6);
        JsonNode history = data.get("history");
        assertEquals(80044, history.get(history.size() - 1).get(3).asDouble(), 1e-6);
    }

    @Test
    void staysBoundedBeyondItsCapacity() throws IOException {
        JsonNode data = data(page(Run.stubborn("x", 40), 5000, 100));
        assertEquals(99, data.get("nodes").size());
        assertTrue(data.get("created").asInt() >= 5000);
        assertTrue(data.get("history").size() <= BoundHistory.MAX_POINTS);
        assertEquals(
                5000,
                data.get("history").get(data.get("history").size() - 1).get(1).asInt());
    }

    @Test
    void worksInABrowserAtFiftyThousandNodes() throws IOException, InterruptedException {
        Optional<Path> browser = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (browser.isEmpty()) {
            assertFalse(Boolean.getBoolean("sorrel.requireBrowser"), "chromium is not on the PATH");
            System.err.println("Skipping the browser test of the tree page: chromium is not on the PATH.");
        }
        assumeTrue(browser.isPresent(), "chromium is not on the PATH");

        JsonNode seen = visit(browser.get(), page(Run.stubborn(MARKUP, 40), 55_000, 50_001));
        assertEquals(MARKUP, seen.get("title").asText());
        assertEquals(0, seen.get("images").asInt());
        assertEquals(50_001, seen.get("nodes").asInt());
        assertTrue(seen.get("notice").asText().contains("first 50,001 of"));
        assertTrue(seen.get("summary").asText().contains("node limit"));
        assertTrue(seen.get("root").asText().contains("Dual bound\n410001\nBranched on\n" + MARKUP), seen::toString);
        assertTrue(seen.get("treeInk").asInt() > 5000 && seen.get("boundsInk").asInt() > 1000, seen::toString);
        assertTrue(seen.get("zoom").asDouble() > 100);
        assertEquals(-10, seen.get("dragged").asInt());
        assertEquals("Node " + seen.get("last"), seen.get("clicked").asText());
        assertTrue(seen.get("details").asText().startsWith("Fate\n"));
        assertEquals("Node " + seen.get("parent"), seen.get("above").asText());
        assertEquals("Node 2", seen.get("found").asText());
        assertTrue(seen.get("path").asText().endsWith("\u2265 1"));
    }

    private JsonNode visit(Path browser, String page) throws IOException, InterruptedException {
        Path file = folder.resolve("tree.html");
        try (InputStream visitor = getClass().getResourceAsStream("visitor.js")) {
            String script = new String(visitor.readAllBytes(), StandardCharsets.UTF_8);
            Files.writeString(file, page.replace("</body>", "<script>" + script + "</script></body>"));
        }
        List<String> command = new ArrayList<>(List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--window-size=1300,900",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(file.toUri().toString());
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), "the browser hangs");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        Matcher seen = Pattern.compile("<pre id=\"seen\">([^<]*)").matcher(Files.readString(folder.resolve("dom")));
        assertTrue(seen.find(), Files.readString(folder.resolve("log")));
        return new ObjectMapper().readTree(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8));
    }
}
