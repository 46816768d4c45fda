package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CbcProtocolTest {
    /** As PuLP writes it. CBC 2.10.8 gives the figures that the tests expect. */
    private static final String MPS = """
            *SENSE:Maximize
            NAME M
            ROWS
             N gain
             L c1
             L c2
            COLUMNS
             x gain 3 c1 1
             x c2 1
             y gain 2 c1 1
             y c2 3
             z gain -1 c1 1
            RHS
             RHS c1 4 c2 9
            BOUNDS
             UP BND x 3
            ENDATA
            """;

    @TempDir
    Path folder;

    /** A word with an {@code @} is a file in the folder. */
    private Run cbc(String model, String words) throws IOException {
        Files.writeString(folder.resolve("model"), model);
        return Run.of(Arrays.stream(("--cbc " + words).split(" "))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toArray());
    }

    private List<String> answer(String model, String options) throws IOException {
        Run run = cbc(model, "@model " + options + " -solution @answer");
        assertEquals(0, run.code(), run.err());
        return Files.readAllLines(folder.resolve("answer")).stream()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void maximisesOnRequestWithDualsInThatSense() throws IOException {
        assertEquals(
                List.of("Optimal - objective value 11", "0 c1 4 2", "1 c2 6 0", "0 x 3 1", "1 y 1 0", "2 z 0 -3"),
                answer(MPS, "-max -timeMode elapsed -solve -printingOptions all"));
        assertEquals("", cbc(MPS, "@model -max -solve").err());
        assertEquals(List.of("Optimal - objective value -4", "2 z 4 0"), answer(MPS, "-solve"));
    }

    @Test
    void takesEverySpellingOfAnOption() throws IOException {
        for (String words : List.of("-direction maximize -branch", "--MAXIM sec=9 -threads 102 -stat=1 solve")) {
            assertEquals("Optimal - objective value 11", answer(MPS, words).get(0));
        }
    }

    @Test
    void solvesTheRelaxationOnlyIfNoSolveFollows() throws IOException {
        assertEquals(
                "Optimal - objective value 2160",
                answer(Run.PLAN, "-initialSolve -solve").get(0));
        String relaxed = answer(Run.PLAN, "-initialSolve").get(0);
        assertEquals(2172.5, Double.parseDouble(relaxed.substring(relaxed.lastIndexOf(' '))), 1e-9);
    }

    @Test
    void everyEndHasCbcsWords() throws IOException {
        assertEquals(
                List.of("Infeasible - objective value -1e+50"), answer(Run.PLAN.replace("<= 400", "<= -1"), "-solve"));
        assertTrue(answer(Run.PLAN.replace("<= 4", ">= 4"), "-solve").get(0).startsWith("Unbounded - "));
        assertEquals(
                List.of("Stopped on time (no integer solution - continuous used) - objective value -1e+50"),
                answer(Run.PLAN.replace("<= 400", "= 340"), "-sec 0 -solve"));
        ModelFiles.write(Run.stubborn("x", 30), folder.resolve("hard.lp"));
        String hard = Files.readString(folder.resolve("hard.lp"));
        String plain = "-set presolve=off,cuts=off ";
        assertTrue(answer(hard, plain + "-maxNodes 2 -solve").get(0).startsWith("Stopped on iterations - objective"));
        for (String gap : List.of("-ratio 0.5", "-allow 100000")) {
            assertTrue(answer(hard, plain + gap + " -solve").get(0).startsWith("Optimal (within gap tolerance) - "));
        }
    }

    @Test
    void aStartIsUsedAndABadOneIsNoError() throws IOException {
        Files.writeString(folder.resolve("start"), "0 chairs 7\n");
        assertEquals(
                "Stopped on time - objective value 315",
                answer(Run.PLAN, "-mips @start -sec 0 -solve").get(0));
        for (String start : List.of("", "0 chairs 700\n", "0 stools 1\n")) {
            Files.writeString(folder.resolve("start"), start);
            assertEquals(
                    "Optimal - objective value 2160",
                    answer(Run.PLAN, "-mips @start -solve").get(0));
        }
    }

    @Test
    void tuningIsIgnoredAloudAndAnotherMeaningIsRefused() throws IOException {
        Run tuned = cbc(Run.PLAN, "@model -gomory on knapsack on -solve");
        assertEquals(0, tuned.code());
        assertEquals(
                2,
                tuned.err()
                        .lines()
                        .filter(line -> line.contains("only tunes CBC"))
                        .count(),
                tuned.err());
        for (String words : List.of(
                "-cutoff 5",
                "-maxSolutions 1",
                "-sek 5",
                "-sec soon",
                "-sec",
                "-solve -max",
                "-direction zero",
                "-solve=1",
                "-solve -solu @a -solve",
                "-import @model",
                "-printingOptions csv",
                "-threads -1")) {
            Run run = cbc(Run.PLAN, "@model " + words);
            assertEquals(2, run.code(), words);
            assertEquals(1, run.err().lines().count(), run.err());
        }
    }

    @Test
    void aFailureLeavesNoOldAnswerAndNeverCostsTheModel() throws IOException {
        answer(Run.PLAN, "-solve");
        assertEquals(1, cbc("NAME\nROWS\n", "@model -solve -solution @answer").code());
        assertFalse(Files.exists(folder.resolve("answer")));
        assertEquals(2, cbc(Run.PLAN, "@model -solve -solution @model").code());
        assertEquals(Run.PLAN, Files.readString(folder.resolve("model")));
    }

    @Test
    void aFailureKeepsAnAnswerThatIsAlsoTheStart() throws IOException {
        List<String> first = answer(Run.PLAN, "-solve");
        assertEquals(
                2,
                cbc(Run.PLAN, "@model -mips @answer -policy nothing -solve -solu @answer")
                        .code());
        assertEquals(
                first.subList(1, 3),
                answer(Run.PLAN, "-mips @answer -sec 0 -solve").subList(1, 3));
    }

    @Test
    void printsTheSolutionOnRequest() throws IOException {
        assertTrue(cbc(Run.PLAN, "@model -solve -solu stdout").out().contains("Optimal - objective value 2160\n"));
    }

    @Test
    void savesEachModelOnceWithItsDirection() throws IOException {
        answer(MPS, "-max -saveModels @saved -solve");
        answer(MPS, "-max -save-models @saved -policy knapsack -solve");
        List<Path> saved = ModelFiles.list(folder.resolve("saved"));
        assertEquals(1, saved.size());
        assertEquals(Sense.MAXIMIZE, ModelFiles.read(saved.get(0)).sense());
        answer(Run.PLAN, "-saveModels @saved -solve");
        assertEquals(2, folder.resolve("saved").toFile().list().length);
        assertEquals(2, cbc(MPS, "@model -policy nothing -solve").code());
    }

    @Test
    void theLaunchersPrintTheSameBannerWithCbcsVersionInItsSecondLine() throws IOException {
        List<String> banner = Run.of("--cbc", "-stop").out().lines().limit(2).toList();
        assertTrue(banner.get(0).matches("\\D*"), banner.get(0));
        assertEquals("Version: 2.10.12", banner.get(1));
        for (String launcher : List.of("sorrel", "sorrel.cmd")) {
            String script = Files.readString(Path.of("src/dist/bin", launcher));
            assertTrue(banner.stream().allMatch(script::contains), launcher);
        }
    }

    @Test
    void anAnswerWithoutASolutionListsRowsAndColumnsOnRequest() throws IOException {
        List<String> zeros = List.of("0 wood 0 0", "1 hours 0 0", "0 chairs 0 0", "1 tables 0 0");
        for (String model : List.of(Run.PLAN.replace("<= 400", "<= -1"), Run.PLAN.replace("<= 4", ">= 4"))) {
            assertEquals(zeros, answer(model, "-printingOptions all -solve").subList(1, 5));
        }
        String exact = Run.PLAN.replace("<= 400", "= 340");
        String stop = "-printingOptions all -sec 0 -solve";
        assertEquals(1, answer(exact, stop).size());
        assertEquals(5, answer(exact.replace("hours", "obj_const_con_eq"), stop).size());
    }

    @Test
    void aStartKeepsTheNamesThatTheModelHas() throws IOException {
        Files.writeString(folder.resolve("start"), "0 stools 1\n1 chairs 7\n");
        assertEquals(
                "Stopped on time - objective value 315",
                answer(Run.PLAN, "-mips @start -sec 0 -solve").get(0));
        assertTrue(cbc(Run.PLAN, "@model -mips @start -solve")
                .err()
                .contains("start:1: the model has no variable 'stools'"));
    }

    @Test
    void dualsWithAValueIsSorrelsOptionAndAloneIsCbcsDualSimplex() throws IOException {
        for (String words : List.of("-duals 0", "duals=0", "-duals False")) {
            assertEquals(
                    "0 c1 4 0",
                    answer(MPS, words + " -max -solve -printingOptions all").get(1));
        }
        assertEquals(
                "Optimal - objective value 2160",
                answer(Run.PLAN, "-duals 1 -solve").get(0));
        assertTrue(answer(Run.PLAN, "-duals").get(0).contains("2172."));
    }

    @Test
    void quotesAroundAValueAreDroppedEvenIfItWasSplit() throws IOException {
        answer(Run.PLAN, "-policy 'knapsack' -saveModels \"" + folder.resolve("my  models") + "\" sec=\"60\" -solve");
        assertEquals(1, ModelFiles.list(folder.resolve("my  models")).size());
        answer(Run.PLAN, "-saveModels @bob's -solve");
        assertEquals(1, ModelFiles.list(folder.resolve("bob's")).size());
    }

    @Test
    void saysThatItWritesNoBasisAndEndsWithTheTotalTime() throws IOException {
        Run run = cbc(Run.PLAN, "@model -solve -solu @answer -basisO @basis");
        assertEquals(0, run.code());
        assertTrue(run.err().contains("no basis is written") && run.out().contains("no basis is written"), run.err());
        String last = run.out().lines().reduce((earlier, later) -> later).orElseThrow();
        assertTrue(last.matches("Total time \\(CPU seconds\\): [\\d.]+ +\\(Wallclock seconds\\): [\\d.]+"), last);
    }
}
