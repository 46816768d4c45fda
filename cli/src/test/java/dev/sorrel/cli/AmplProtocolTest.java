package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.cli.clients.AmplProtocol;
import dev.sorrel.cli.clients.Call;
import dev.sorrel.cli.clients.CbcProtocol;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class AmplProtocolTest {
    /** Maximise 3 x + 2 y + 7, with x + y <= 4.5, x + 3 y <= 9, x <= 3 and y integer. */
    private static final String NL = "g3 1 1 0|2 2 1 0 0|0 0|0 0|0 0 0|0 0 0 1|0 1 0 0 0|4 2|0 0|0 0 0 0 0|C0|n0|C1|n0"
            + "|O0 1|n7|r|1 4.5|1 9|b|0 0 3|2 0|k1|2|J0 2|0 1|1 1|J1 2|0 1|1 3|G0 2|0 3|1 2|";

    @TempDir
    Path folder;

    private Run run(String model, String... options) throws IOException {
        Files.writeString(folder.resolve("stub.nl"), model.replace('|', '\n'));
        return Run.of(Stream.concat(Stream.of(folder.resolve("stub"), "-AMPL"), Stream.of(options))
                .toArray());
    }

    /** The answer without its message. */
    private String answer(String model, String... options) throws IOException {
        Run run = run(model, options);
        assertEquals(0, run.code(), run.err());
        assertEquals("", run.out());
        return written();
    }

    private String written() throws IOException {
        return Files.readString(folder.resolve("stub.sol"))
                .split("\n\nOptions\n")[1]
                .split("suffix ")[0]
                .replace('\n', '|');
    }

    @Test
    void answersWithDualsThenValues() throws IOException {
        assertEquals("3|1|1|0|2|2|2|2|2|0|3|1.5|objno 0 0|", answer(NL, "relax=1"));
        assertEquals("3|1|1|0|2|0|2|2|2.5|2|objno 0 0|", answer(NL, "duals", "=", "False"));
        assertTrue(Files.readString(folder.resolve("stub.sol")).contains("optimal; objective 18.5"));
    }

    @Test
    void repeatsTheOptionsAndTheirTolerance() throws IOException {
        assertTrue(answer(NL.replace("g3 1 1 0", "g3 0 3 0 0.25")).startsWith("5|0|3|0|2|2|2|2|0.25|"));
    }

    @Test
    void everyEndHasItsCode() throws IOException {
        assertEquals("3|1|1|0|2|0|2|0|objno 0 200|", answer(NL.replace("|1 4.5|", "|1 -1|")));
        assertTrue(answer(NL.replace("|1 4.5|1 9|", "|3|3|")).endsWith("2|0|objno 0 350|"));
        String exact = NL.replace("|1 4.5|", "|4 3.5|");
        assertEquals("3|1|1|0|2|0|2|0|objno 0 472|", answer(exact, "timelim=0"));
        assertTrue(answer(exact + "x2|0 2.5|1 1|", "time_limit", "0").endsWith("|2.5|1|objno 0 402|"));
        assertTrue(answer(exact + "x2|0 9|1 9|").endsWith("objno 0 0|"));
    }

    @Test
    void refusesANonlinearModelInTheAnswer() throws IOException {
        assertEquals("3|1|1|0|2|0|2|0|objno 0 501|", answer(NL.replace("|n7|", "|o2|v0|v1|")));
        assertTrue(Files.readString(folder.resolve("stub.sol")).contains("stub.nl:18: nonlinear"));
    }

    @Test
    void keepsToASet() throws IOException {
        assertTrue(answer(NL + "S0 2 sosno|0 1|1 1|S4 1 ref|1 2|").endsWith("|3|0|objno 0 0|"));
    }

    @Test
    void argumentsOverrideTheVariable() throws IOException {
        answer(NL);
        Path saved = folder.resolve("my models");
        Map<String, String> environment = Map.of(
                "SORREL_CLIENT_OPTIONS",
                "relax=0 save_models=\"" + saved + "\"",
                "sorrel_options",
                "relax 1\nduals=1 wantsol=1");
        AmplProtocol.run(call(environment, 0), List.of(folder.resolve("stub.nl").toString(), "-AMPL", "duals=0"));
        assertEquals("3|1|1|0|2|0|2|2|3|1.5|objno 0 0|", written());
        assertEquals(1, ModelFiles.read(ModelFiles.list(saved).get(0)).integerCount());
    }

    private static Call call(Map<String, String> environment, double secondsSinceLaunch) {
        PrintWriter none = new PrintWriter(Writer.nullWriter());
        return new Call("sorrel", environment, () -> secondsSinceLaunch, none, none);
    }

    @Test
    void cbcTakesOptionsFromItsOwnVariable() throws IOException {
        answer(NL);
        List<String> words = List.of(folder.resolve("stub.nl").toString(), "-AMPL");
        CbcProtocol.run(call(Map.of("cbc_options", "printingOptions=all relax 1 duals=0 objno=1"), 0), words);
        assertEquals("3|1|1|0|2|0|2|2|3|1.5|objno 0 0|", written());
        Call misspelt = call(Map.of("cbc_options", "sekonds=5"), 0);
        String message = assertThrows(UsageException.class, () -> CbcProtocol.run(misspelt, words))
                .getMessage();
        assertEquals("unknown option 'sekonds=5' in cbc_options", message);
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void theTimeLimitCountsFromTheLaunch() throws IOException {
        ModelFiles.write(Run.stubborn("x", 60), folder.resolve("hard.lp"));
        Path answer = folder.resolve("answer");
        List<String> words = List.of(
                folder.resolve("hard.lp").toString(),
                "-set",
                "presolve=off,cuts=off",
                "-sec",
                "3600",
                "-solve",
                "-solu",
                answer.toString());
        CbcProtocol.run(call(Map.of(), 3599), words);
        assertTrue(Files.readString(answer).startsWith("Stopped on time"));
    }

    @Test
    void takesQuotedValuesAndOnlyTheFirstObjective() throws IOException {
        Path saved = folder.resolve("my models");
        assertTrue(answer(NL, "policy=\"knapsack\"", "save_models=\"" + saved + "\"", "objno=1")
                .endsWith("objno 0 0|"));
        assertEquals(1, ModelFiles.list(saved).size());
        run(NL, "objno=2").assertRefused(2, "objno: Sorrel optimises the first objective");
    }

    /** MathOptInterface takes these as they are for a minimum, and negates them for a maximum. */
    @Test
    void boundDualsAreInTheSuffixesThatJumpReads() throws IOException {
        answer(NL, "relax=1");
        assertTrue(whole().endsWith("objno 0 0|suffix 4 1 13 0 0|ipopt_zU_out|0 1|"), whole());
        answer(NL.replace("O0 1", "O0 0"), "relax=1");
        assertTrue(whole().endsWith("objno 0 0|suffix 4 2 13 0 0|ipopt_zL_out|0 3|1 2|"), whole());
        answer(NL.replace("0 3|1 2|", "0 -3|1 -2|"), "relax=1");
        assertTrue(whole().endsWith("objno 0 0|suffix 4 2 13 0 0|ipopt_zL_out|0 -3|1 -2|"), whole());
    }

    @Test
    void aTimeLimitHasTheWordsThatJumpLooksFor() throws IOException {
        String exact = NL.replace("|1 4.5|", "|4 3.5|");
        answer(exact + "x2|0 2.5|1 1|", "time_limit=0");
        assertTrue(whole().contains("time limit, feasible solution"), whole());
        answer(exact, "time_limit=0");
        assertTrue(whole().contains("time limit, no solution"), whole());
    }

    private String whole() throws IOException {
        return Files.readString(folder.resolve("stub.sol")).replace('\n', '|');
    }

    @Test
    void badInputIsOneLineAndLeavesNoOldAnswer() throws IOException {
        run(NL, "timelimt=1").assertRefused(2, "unknown option 'timelimt'");
        run(NL, "gap=1,5").assertRefused(2, "gap: '1,5' is not a number");
        run(NL, "threads").assertRefused(2, "needs a value");
        answer(NL);
        run(NL.substring(0, NL.indexOf("G0"))).assertRefused(1, "truncated");
        assertFalse(Files.exists(folder.resolve("stub.sol")));
    }

    @Test
    void theOtherCommandsReadTheFileToo() throws IOException {
        answer(NL);
        Path lp = folder.resolve("stub.lp");
        assertEquals(0, Run.of("convert", folder.resolve("stub.nl"), lp).code());
        Run run = Run.of("solve", folder.resolve("stub.nl"), lp, "--json");
        assertEquals(18.5, run.json(0).get("objective").asDouble());
        assertEquals(18.5, run.json(1).get("objective").asDouble());
        assertEquals(Run.of("--version").out(), Run.of("-v").out());
    }
}
