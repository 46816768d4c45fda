package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ModellingOptionsTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("plan.lp"), text);
    }

    @Test
    void rangesOfCostsAndSides() throws IOException {
        Path table = folder.resolve("ranges.csv");
        Run.of("solve", file("max\n 3 x + y\nst\n cap: 2 x + y <= 8\n least: x >= 1\nend\n"), "--ranges", table);
        assertEquals("""
                kind,name,current,lower,upper
                side,cap,8.0,2.0,
                side,least,1.0,,4.0
                cost,x,3.0,2.0,
                cost,y,1.0,,1.5
                """, Files.readString(table));
    }

    @Test
    void theBestSolutionsAreListed() throws IOException {
        assertEquals(
                "[2160.0,2150.0,2135.0]",
                Run.of("solve", file(Run.PLAN), "--best", 3, "--json")
                        .json(0)
                        .get("pool")
                        .toString());
        Run.of("solve", file(Run.PLAN), "--best", 3, "--pool", 2).assertRefused(2, "not both");
    }

    @Test
    void eachObjectiveIsReported() throws IOException {
        String text = Run.PLAN.replace(
                "Maximize\n profit:", "Maximize multi-objectives\n sets: Priority=1\n tables\n profit:\n");
        assertEquals(
                "[{\"name\":\"sets\",\"value\":10.0},{\"name\":\"profit\",\"value\":2150.0}]",
                Run.of("solve", file(text), "--json").json(0).get("objectives").toString());
    }

    @Test
    void aLongExplanationIsGrouped() throws IOException {
        StringBuilder chain = new StringBuilder("min\n x0\nst\n");
        for (int t = 1; t <= 40; t++) {
            chain.append(" ramp[7," + t + "]: x" + t + " - x" + (t - 1) + " <= 1\n");
        }
        Path model = file(chain + "bounds\n x0 <= 1\n x40 >= 50\nend\n");
        assertTrue(Run.of("explain", model).out().matches("(?s).*40 rows +ramp\\[7,1\\.\\.40].*Give --all.*"));
        assertTrue(Run.of("explain", model, "--all").out().contains("ramp[7,23]: "));
    }

    @Test
    @Timeout(60)
    void theSolutionFileAppearsWhileTheSolveGoesOn() throws IOException, InterruptedException {
        Model model = ModelFiles.read(file(Run.PLAN));
        Path target = folder.resolve("plan.sol");
        try (SolutionPublisher publisher = new SolutionPublisher(model, target)) {
            publisher.incumbentChanged(new double[] {1, 1}, null);
            publisher.incumbentChanged(new double[] {2, 3}, null);
            while (!Files.exists(target)
                    || SolutionFiles.readStart(target, model).value(1) != 3) {
                Thread.sleep(20);
            }
        }
        assertEquals(2, SolutionFiles.readStart(target, model).value(0));
    }
}
