package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.graph.Actor;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Path plan;

    @BeforeEach
    void writePlan() throws IOException {
        plan = Files.writeString(folder.resolve("plan.lp"), Run.PLAN);
    }

    @Test
    void printsOneLineOfJsonForEachFileAndGoesOnPastBadOnes() throws IOException {
        Path quadratic = Files.writeString(folder.resolve("q.lp"), "min\n x + [ x ^ 2 ] / 2\nst\n x >= 1\nend\n");
        String missing = folder + "//\"quoted\"\n.lp";
        Run run = Run.of("solve", "--json", missing, quadratic, plan);
        assertEquals(1, run.code());
        assertEquals(3, run.out().lines().count());
        assertEquals(missing, run.json(0).get("file").asText());
        assertEquals("error", run.json(0).get("status").asText());
        assertTrue(run.json(0).get("objective").isNull());
        assertEquals("unsupported", run.json(1).get("status").asText());
        assertTrue(run.json(1).get("message").asText().contains("quadratic"));
        List<String> fields = new ArrayList<>();
        run.json(2).fieldNames().forEachRemaining(fields::add);
        assertEquals(
                List.of("file", "status", "objective", "bound", "nodes", "lpIterations", "seconds", "violation"),
                fields);
        assertEquals(0, run.json(2).get("violation").doubleValue());
        assertTrue(run.json(0).get("violation").isNull());
        assertEquals(2160, run.json(2).get("objective").asDouble());
        assertTrue(run.err().contains("Dual bound"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--branching=pb",
                "--branching=fsb",
                "--branching=VHB",
                "--branching=mostinf",
                "--branching=random",
                "--lp=ojalgo",
                "--node-selection=depth-first",
                "--node-selection=best-estimate",
                "--device=cpu",
                "--set=preset=paper,cuts/gomory=high",
                "--feasibility-tolerance=1e-9",
                "--integrality-tolerance=0.1",
                "--time-limit=1e30"
            })
    void everyChoiceFindsTheOptimum(String option) {
        Run run = Run.of("solve", plan, "-q", "--without", "presolve,cuts,heuristics", option);
        assertEquals(0, run.code());
        assertEquals("", run.err());
        assertEquals(
                List.of(plan + ": optimal", "  objective  2160"),
                run.out().lines().limit(2).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "--node-limit=5,node_limit",
        "--time-limit=0,time_limit",
        "--gap=0.5,gap_limit",
        "--absolute-gap=1e6,gap_limit"
    })
    void aLimitIsAnAnswer(String option, String status) throws IOException {
        ModelFiles.write(Run.stubborn("x", 40), plan);
        Run run = Run.of("solve", plan, "--json", "--without=presolve,cuts", option);
        assertEquals(0, run.code());
        assertEquals(status, run.json(0).get("status").asText());
    }

    @Test
    void aSolutionIsWrittenCheckedAndUsedAsAStart() throws IOException {
        Path solution = folder.resolve("plan.sol");
        assertEquals(0, Run.of("solve", plan, "--solution", solution).code());
        assertEquals(
                "feasible, objective 2160",
                Run.of("check", plan, solution).out().strip());
        Run started = Run.of("solve", plan, "--start", solution, "--time-limit", 0, "--json");
        assertEquals(2160, started.json(0).get("objective").asDouble());

        Files.writeString(solution, "chairs 50\n");
        Run check = Run.of("check", plan, solution);
        assertEquals(1, check.code());
        assertTrue(check.out().startsWith("infeasible: row hours"), check.out());
        Run repaired = Run.of("solve", plan, "--start", solution, "--json");
        assertEquals(2160, repaired.json(0).get("objective").asDouble());
        assertTrue(repaired.json(0).get("warnings").get(0).asText().matches(".*row hours.*; it was repaired"));
    }

    @Test
    void thePoolIsWrittenBesideTheSolution() throws IOException {
        Path start = Files.writeString(folder.resolve("start.sol"), "chairs 1\ntables 1\n");
        Path stale = Files.writeString(folder.resolve("a.b.50.sol"), "kept");
        Run run = Run.of(
                "solve",
                plan,
                "--start",
                start,
                "--pool",
                50,
                "--solution",
                folder.resolve("a.b.sol"),
                "--json",
                "--threads",
                2);
        int count = run.json(0).get("pool").size();
        assertEquals(125, run.json(0).get("pool").get(count - 1).asDouble());
        assertEquals(
                "feasible, objective 125",
                Run.of("check", plan, folder.resolve("a.b." + count + ".sol"))
                        .out()
                        .strip());
        assertEquals("kept", Files.readString(stale));
        assertTrue(run.err().contains("a.b.50.sol keeps its earlier content"), run.err());
        assertEquals(2, Run.of("solve", plan, "--pool", 0).code());
        assertEquals(2, Run.of("solve", plan, "--threads", 0).code());
        assertEquals(
                2,
                Run.of("solve", plan, "--start", stale, "--pool", 50, "--solution", folder.resolve("a.b.sol"))
                        .code());
    }

    @Test
    void severalModelsWriteIntoAFolder() throws IOException {
        Path other = Files.copy(plan, folder.resolve("other.lp"));
        Run.of("solve", plan, other, "--solution", folder.resolve("a.sol")).assertRefused(2, "takes a folder");
        String out = folder.resolve("out") + "/";
        assertEquals(
                0,
                Run.of("solve", plan, other, "--solution", out, "--tree", out).code());
        assertEquals(Set.of("plan.sol", "plan.html", "other.sol", "other.html"), Set.of(new File(out).list()));
        Run.of("solve", plan, folder.resolve("plan.mps.gz"), "--solution", out).assertRefused(2, "both be written");
    }

    @Test
    void neverOverwritesAnInput() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.sol"), plan);
        Run.of("solve", plan, "--solution", link).assertRefused(2, "would overwrite the input");
        Run.of("solve", "--tree", plan, "second.lp").assertRefused(2, "a model's name");
        Run.of("convert", plan, folder.resolve("./plan.lp")).assertRefused(2, "would overwrite the input");
        Run.of("solve", plan, "--solution", folder.resolve("x"), "--tree", folder.resolve("./x"))
                .assertRefused(2, "both be written");
        Run.of("solve", plan, "--solution", folder.resolve("none/a.sol")).assertRefused(1, "does not exist");
        assertEquals(Run.PLAN, Files.readString(plan));
    }

    @Test
    void branchesByAPolicyAsTheLibraryDoes() throws IOException {
        Path policy = folder.resolve("policy.safetensors");
        Path fixture = Path.of("../nn/src/test/resources/dev/sorrel/nn/policy-v1.safetensors.gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(fixture))) {
            Files.copy(in, policy);
        }
        Model model = Run.stubborn("x", 8);
        ModelFiles.write(model, plan);
        Result expected = Solver.create()
                .without("presolve", "cuts")
                .withBranching(Policy.load(policy))
                .solve(model);
        JsonNode answer = Run.of("solve", plan, "--policy", policy, "--without=presolve,cuts", "--json")
                .json(0);
        assertEquals(80_044, answer.get("objective").asDouble());
        assertEquals(expected.lpIterations(), answer.get("lpIterations").asLong());
        Run.of("solve", plan, "--policy", policy, "--solution", policy).assertRefused(2, "would overwrite the input");
    }

    @Test
    void refusesABadPolicy() throws IOException {
        Run.of("solve", plan, "--policy", plan).assertRefused(1, "plan.lp");
        Run.of("solve", plan, "--policy", "auctoin").assertRefused(2, "neither a file nor a bundled policy");
        Path bareNetwork = plan.resolveSibling("network");
        Actor.read(new ByteArrayInputStream(Policy.bundled("auction").toBytes()))
                .save(bareNetwork);
        Run.of("solve", plan, "--policy", bareNetwork, "--branching", "pb").assertRefused(2, "not both");
    }

    @Test
    void findsARuleInAPlugIn() throws IOException {
        Path plugin = Files.createDirectories(folder.resolve("plugin"));
        Run.of("solve", plan, "--plugin", plugin).assertRefused(1, "no plug-in lists a rule");
        Run.of("solve", plan, "--plugin", plan).assertRefused(1, "cannot load the plug-in");
        Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
        Files.writeString(services.resolve(BranchingRule.class.getName()), "Moody\n");
        Run.of("solve", plan, "--plugin", plugin).assertRefused(1, "Moody");
        Path source = Files.writeString(folder.resolve("Moody.java"), """
                public class Moody implements dev.sorrel.branching.BranchingRule {
                    public int select(dev.sorrel.search.NodeState state) {
                        throw new IllegalStateException("not today");
                    }
                }
                """);
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", plugin.toString(), source.toString()));
        Run.of("solve", plan, "--plugin", plugin, "--branching", "x").assertRefused(2, "random, Moody");
        ModelFiles.write(Run.stubborn("x", 10), plan);
        Run run = Run.of("solve", plan, "--plugin", plugin, "--branching=moody", "--without=presolve,cuts", "--json");
        assertEquals(plan + ": not today", run.json(0).get("message").asText());
    }

    @ParameterizedTest
    @CsvSource({
        "--set=cuts,NAME=VALUE",
        "--set=magic=off,solver-settings",
        "--set=cuts=loud,high",
        "--absolute-gap=-1,negative",
        "--feasibility-tolerance=0,between",
        "--integrality-tolerance=NaN,between"
    })
    void aBadSettingOrToleranceIsWrongUsage(String option, String hint) {
        Run run = Run.of("solve", plan, option);
        assertEquals(2, run.code());
        assertTrue(run.err().contains(option.split("=")[0]) && run.err().contains(hint), run.err());
    }

    @Test
    void theSettingsAreListedAndTakeEffect() {
        assertEquals(
                Solver.settings().size(),
                Run.of("solver-settings").out().lines().count());
        assertTrue(Run.of("solve", plan).err().contains("presolve/"));
        assertFalse(Run.of("solve", plan, "--set", "presolve=off").err().contains("presolve/"));
    }

    @Test
    void checkSeesACentOnALargeBudgetUnlessToldNotTo() throws IOException {
        Files.writeString(
                plan, "max\n a + b\nst\n budget: 30000000.01 a + 20000000 b <= 50000000\nbinary\n a b\nend\n");
        Path both = Files.writeString(folder.resolve("both.sol"), "a 1\nb 1\n");
        assertTrue(Run.of("check", plan, both).out().startsWith("infeasible: row budget"));
        assertEquals(
                0, Run.of("check", plan, both, "--feasibility-tolerance", 0.02).code());
    }
}
