package dev.sorrel.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sorrel.Status;
import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The exit codes and JSON of runs whose outcome does not depend on how strong the solver is. */
final class AnswerPromises {
    private static final Map<String, String> FILES = Map.of(
            "plan.lp", Run.PLAN,
            "infeasible.lp", "Minimize\n x\nSubject To\n x <= -1\nEnd\n",
            "unbounded.lp", "Maximize\n x\nSubject To\n x - y <= 1\nEnd\n",
            "quadratic.lp", "Minimize\n [ x ^ 2 ] / 2\nSubject To\n x >= 1\nEnd\n",
            "malformed.lp", "Minimize\n x\nSubject To\n x >= >= 1\nEnd\n",
            "feasible.sol", "chairs 1\n",
            "overfull.sol", "chairs 1000\n");

    /** A word that starts with ~ names a file in the scratch folder. */
    private static final List<String> RUNS = List.of(
            "--help",
            "--version",
            "no-such-command",
            "solve",
            "solve ~plan.lp --no-such-option",
            "solve ~plan.lp --without no-such-part",
            "solve ~plan.lp --json",
            "solve ~infeasible.lp --json",
            "solve ~unbounded.lp --json",
            "solve ~quadratic.lp --json",
            "solve ~malformed.lp --json",
            "solve ~missing.lp --json",
            "solve ~missing.lp ~plan.lp",
            "solve ~hard.lp --json --time-limit 0",
            "solve ~hard.lp --json --node-limit 0",
            "solve ~plan.lp --start ~overfull.sol",
            "solve ~plan.lp --json --threads 2",
            "solve ~plan.lp --json --pool 2 --solution ~plan.sol",
            "solve ~plan.lp --json --duals ~duals.csv",
            "solve ~plan.lp --set no-such-setting=off",
            "explain ~infeasible.lp --json",
            "explain ~unbounded.lp --json",
            "explain ~plan.lp --json",
            "explain ~malformed.lp --json",
            "check ~plan.lp ~feasible.sol",
            "check ~plan.lp ~overfull.sol",
            "convert ~plan.lp ~plan.mps.gz",
            "convert ~malformed.lp ~malformed.mps",
            "generate knapsack --size tiny --format lp --out ~models",
            "generate knapsack --size tiny --format lp.gz --out ~formats",
            "generate knapsack --size tiny --format mps --out ~formats",
            "generate knapsack --size tiny --format mps.gz --out ~formats",
            "evaluate ~models --method pb --node-limit 1 --threads 1",
            "evaluate ~missing --method pb",
            "collect ~missing --out ~data --preset quick",
            "collect ~missing --out ~data --preset short",
            "collect ~missing --out ~data --preset paper",
            "collect ~missing --out ~data --preset full",
            "collect ~missing --out ~data --preset no-such-preset",
            "learn ~missing --out ~policy",
            "learn ~models --budget 0",
            "components",
            "solver-settings",
            "settings");

    private AnswerPromises() {}

    static Promises ofThisBuild(Path scratch) throws IOException {
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Files.writeString(scratch.resolve(file.getKey()), file.getValue());
        }
        ModelFiles.write(Run.stubborn("x", 30), scratch.resolve("hard.lp"));
        Promises promises = new Promises();
        for (String line : RUNS) {
            Run run = Run.of(Arrays.stream(line.split(" "))
                    .map(word -> word.startsWith("~") ? scratch.resolve(word.substring(1)) : word)
                    .toArray());
            String subject = "sorrel " + line.replace("~", "");
            promises.offer(subject, "exits with " + run.code());
            if (line.contains("--json")) {
                promises.offer(subject, "prints " + run.out().lines().count() + " line");
                fields(run.json(0), line.contains("-limit"), subject, promises);
            }
        }
        Arrays.stream(Status.values()).forEach(status -> promises.offer("statuses", status + " is " + status.id()));
        return promises;
    }

    /** At a limit, a stronger solver may have a number where a weaker one has null. */
    private static void fields(JsonNode json, boolean atLimit, String subject, Promises promises) {
        promises.offer(subject, "has the status " + json.path("status").asText());
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            JsonNode value = field.getValue();
            String kind = value.isIntegralNumber()
                    ? "whole number"
                    : value.getNodeType().name().toLowerCase(Locale.ROOT);
            promises.offer(subject, "has the field " + field.getKey() + (atLimit ? "" : " (" + kind + ")"));
        }
    }
}
