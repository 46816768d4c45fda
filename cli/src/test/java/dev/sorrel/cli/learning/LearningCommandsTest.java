package dev.sorrel.cli.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Status;
import dev.sorrel.cli.Main;
import dev.sorrel.cli.internal.Csv;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.ModelFile;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningCommandsTest {
    @TempDir
    Path folder;

    private record Run(int code, String out, String err) {
        void expect(int expectedCode, String text) {
            assertEquals(expectedCode, code, err);
            assertTrue((out + err).contains(text), out + err);
        }
    }

    /** Runs a command line in which {@code ~} is the test's folder. */
    private Run sorrel(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(line.split(" "))
                .map(word -> word.replace("~", folder.toString()))
                .toArray(String[]::new);
        return new Run(Main.run(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    private void writeKnapsacks(String name, int count) throws IOException {
        Files.createDirectory(folder.resolve(name));
        for (int k = 0; k < count; k++) {
            Random random = new Random(k + name.hashCode());
            Supplier<String> sum = () -> IntStream.range(0, 12)
                    .mapToObj(j -> (11 + random.nextInt(30)) + " x" + j)
                    .collect(Collectors.joining(" + "));
            Files.writeString(
                    folder.resolve(name).resolve("m" + k + ".lp"),
                    "Maximize\n " + sum.get() + "\nSubject To\n " + sum.get() + " <= 140\n " + sum.get()
                            + " <= 140\nBinary\n x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11\nEnd\n");
        }
    }

    @Test
    void aDeviceMayBeNumbered() {
        // Evaluation opens no device, so it gets as far as the folder.
        sorrel("evaluate ~/missing --method pb --device opencl:1").expect(1, "missing");
        sorrel("learn ~/missing --device opencl:first").expect(2, "opencl:N with a number from 'sorrel devices'");
    }

    @Test
    void whatNeedsSparkSaysSo() {
        sorrel("evaluate --family auction --method pb --spark local").expect(2, "this build has no Spark");
        sorrel("evaluate hdfs:/models --method pb").expect(2, "the URL hdfs:/models needs --spark");
    }

    @Test
    void collectTrainAndEvaluateFitTogether() throws IOException {
        String bare = " --without presolve,cuts,heuristics --device cpu --threads 2";
        writeKnapsacks("train", 3);
        writeKnapsacks("test", 2);
        sorrel("collect ~/train --out ~/data --preset paper" + bare).expect(0, "from 3 episodes");
        Files.writeString(folder.resolve("train/bad.lp"), "Maximize\n x +* y\n");
        Run resumed = sorrel("collect ~/train --out ~/data --preset paper --seeds 2" + bare);
        resumed.expect(1, "from 6 episodes");
        resumed.expect(1, "bad.lp");
        sorrel("collect ~/train --out ~/data" + bare).expect(1, "it was collected with");
        String train =
                "train --method sorrel-offline --data ~/data --validation ~/test --set epoch-batches=2,max-epochs=2";
        sorrel(train + " --out ~/data" + bare).expect(2, "would overwrite");
        sorrel(train + " --out ~/policy" + bare).expect(0, "nodes on validation");
        Map<String, String> metadata = Policy.load(folder.resolve("policy")).metadata();
        assertEquals("full", metadata.get("graph"));
        assertTrue(metadata.get("command").startsWith("sorrel train --method"));
        sorrel("evaluate ~/test --method ~/policy vhb rpb --seeds 2 --csv ~/runs.csv --lp ojalgo" + bare)
                .expect(0, "4/4");
        assertEquals(1 + 12, Files.readAllLines(folder.resolve("runs.csv")).size());
        assertTrue(metadata.get("command").contains("--data data --validation test "), metadata.get("command"));
        assertTrue(Files.readString(folder.resolve("policy.run/settings.txt")).contains("\nseed=0\n"));
        sorrel("train ~/test --method ppo --from=~/policy --validation ~/test --out ~/&btuned"
                        + " --set epoch-rounds=1,max-epochs=1,round-episodes=2" + bare)
                .expect(0, "(online)");
        assertFalse(Policy.load(folder.resolve("&btuned")).metadata().toString().contains(folder.toString()));
        sorrel("evaluate ~/test --method ~/&btuned pb --report ~/page.html" + bare)
                .expect(0, "2/2");
        String page = Files.readString(folder.resolve("page.html"));
        assertTrue(page.contains("&amp;btuned") && !page.contains("&b") && page.contains("online, step 1"));
        assertFalse(Files.exists(folder.resolve("page.html.journal")));
        sorrel("evaluate ~/test --method pb --node-limit 2" + bare).expect(0, "hit a limit");
    }

    @Test
    void learnExplainsModelsThatNeverBranch() throws IOException {
        Files.writeString(folder.resolve("easy.lp"), "Maximize\n x\nSubject To\n x <= 4\nGeneral\n x\nEnd\n");
        sorrel("learn ~ --out ~/policy --set parts=network").expect(1, "never branch");
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(1, files.count());
        }
        sorrel("learn ~ --out ~/policy").expect(0, "network   left out: these solves hardly branch");
        sorrel("solve ~/easy.lp --policy ~/policy").expect(0, "optimal");
        sorrel("train ~ --method sorrel --from ~/policy --validation ~ --out ~/tuned")
                .expect(1, "has no network");
    }

    @Test
    void solveSaysWhatAPolicySetsAndOptionsWinOverIt() throws IOException {
        writeKnapsacks("models", 1);
        PolicyFile.save(
                PolicyContents.EMPTY.withSolver(Map.of("cuts", "off", "heuristics", "off"), List.of()),
                folder.resolve("policy"));
        String solve;
        try (Stream<Path> files = Files.list(folder.resolve("models"))) {
            solve = "solve ~/models/" + files.findFirst().orElseThrow().getFileName() + " --policy ~/policy";
        }
        Run plain = sorrel(solve);
        plain.expect(0, "policy: cuts=off,heuristics=off");
        assertTrue(!plain.err().contains("heuristics/rounding"), plain.err());
        sorrel(solve + " --set heuristics=default --branching pb").expect(0, "heuristics/rounding");
    }

    @Test
    void wrongUsageIsNamed() {
        sorrel("learn").expect(2, "either a folder");
        sorrel("learn ~ --out ~/p").expect(1, "has no file");
        sorrel("learn --family auction --set kappa=2").expect(2, "kappa must be");
        sorrel("learn --family auction --set nothing=2").expect(2, "no setting 'nothing'");
        sorrel("learn --family auction --threads 0").expect(2, "--threads");
        sorrel("evaluate --family auction --method best").expect(2, "neither a policy file");
        sorrel("train --method sorrel --validation ~").expect(2, "needs --data");
        sorrel("train --method tree-dqn --validation ~").expect(2, "--family");
        sorrel("evaluate --family auction --method pb --csv ~/a --report ~/a").expect(2, "different files");
        sorrel("settings").expect(0, "teacher-probability");
    }

    @Test
    void namesStayTextInCsv() {
        assertEquals("plain.lp", Csv.text("plain.lp"));
        assertEquals("\"'=1,\"\"2\"\"\n\"", Csv.text("=1,\"2\"\n"));
    }

    @Test
    void namesStayTextInThePage() {
        assertEquals("&lt;a b=&#39;&quot;&amp;&gt;", ReportPage.text("<a b='\"&>"));
    }

    @Test
    void theVerdictFollowsTheEvidence() {
        assertTrue(verdict(0.5, 0.55, 0.5, 0.45).contains("Worth using"));
        assertTrue(verdict(2, 2.1, 2, 1.9).contains("Not worth using"));
        assertTrue(verdict(0.5, 1.5, 0.6, 1.1).contains("Not shown"));
        assertTrue(verdict(0.1).contains("Not shown"));
        assertTrue(verdict().contains("Untested"));
    }

    /** The verdict on a policy that takes these times where the other rules take one second. */
    private static String verdict(double... seconds) {
        List<List<EpisodeResult>> trials = new ArrayList<>();
        for (double time : seconds) {
            Job job = new Job(
                    new ModelFile("m" + trials.size()),
                    0,
                    Brancher.Classical.PB,
                    SolverSetup.DEFAULT,
                    EpisodeLimits.NONE);
            trials.add(Stream.of(time, 1.0, 1.0, 1.0)
                    .map(t -> new EpisodeResult(job, Status.OPTIMAL, null, false, 1, 1, 9, 4, 9, t, 1, Trace.EMPTY))
                    .toList());
        }
        return NetworkVerdict.of(new Comparison(List.of("policy", "VHB", "PB", "RPB"), trials));
    }
}
