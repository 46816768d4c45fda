package dev.sorrel.nn.internal.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.graph.GraphOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    private static EpisodeResult run(int model, Status status, double objective, long nodes, double seconds) {
        Job job = new Job(new Fixtures.Packing(model), 0, Brancher.Classical.PB, Fixtures.BARE, EpisodeLimits.NONE);
        return new EpisodeResult(job, status, null, false, objective, objective, nodes, 0, 0, seconds, 1, Trace.EMPTY);
    }

    @Test
    void statisticsMatchThoseWorkedOutOnPaper() {
        Comparison comparison = new Comparison(
                List.of("a", "b"),
                List.of(
                        List.of(run(0, Status.OPTIMAL, 5, 10, 1), run(0, Status.TIME_LIMIT, 9, 1, 0.5)),
                        List.of(run(0, Status.OPTIMAL, 5, 70, 7), run(0, Status.OPTIMAL, 6, 1, 3.5)),
                        List.of(run(1, Status.OPTIMAL, 5, 999, 99), run(1, Status.ERROR, 0, 0, 0))));
        Comparison.Summary a = comparison.summary(0);
        assertEquals(30, a.nodes(), 1e-9);
        assertEquals(3, a.seconds(), 1e-9);
        assertEquals(Math.sqrt(1800) / 40, a.nodeSpread(), 1e-9);
        assertEquals(
                List.of(2, 1, 1, 1),
                List.of(
                        a.solved(),
                        a.wins(),
                        comparison.summary(1).solved(),
                        comparison.summary(1).wins()));
        assertEquals(2, comparison.timeRatio(0, 1).mean(), 1e-9);
        assertEquals(Double.POSITIVE_INFINITY, comparison.timeRatio(0, 1).high());
        assertEquals(1, comparison.disagreements().size());
    }

    @Test
    void everyMethodBuildsTheTreeOfItsOwnRuleAndABadModelIsSkipped() {
        EpisodeContext context = Fixtures.context(3);
        List<Brancher> methods = List.of(new Brancher.Hybrid(0.3), Brancher.Classical.PB, Brancher.Classical.RANDOM);
        List<BranchingRule> rules =
                List.of(BranchingRules.vanillaHybrid(0.3), BranchingRules.pseudocost(), BranchingRules.random());
        Comparison comparison = Evaluation.run(
                context, methods, new Trials(Fixtures.packings(-1, 3), 7, 2), EpisodeLimits.NONE, Deadline.NEVER);
        assertEquals(1, context.failures());
        assertEquals(6, comparison.counted().size());
        assertEquals(List.of(), comparison.disagreements());
        for (int trial = 0; trial < 6; trial++) {
            for (int method = 0; method < 3; method++) {
                Solver solver =
                        Fixtures.BARE.solver().withBranching(rules.get(method)).withSeed(7 + trial / 3);
                assertEquals(
                        solver.solve(Fixtures.packing(trial % 3)).nodes(),
                        comparison.counted().get(trial).get(method).nodes());
            }
        }
    }

    @Test
    void aJobSentAsBytesGivesTheSameEpisode() throws IOException, ClassNotFoundException {
        Brancher policy = new Brancher.Learned("policy", Fixtures.randomActor(GraphOptions.REDUCED, "none"));
        Job job = new Job(
                new Fixtures.Packing(1),
                4,
                policy,
                Fixtures.BARE,
                EpisodeLimits.NONE,
                new Job.Recording(GraphOptions.FULL, 9));
        EpisodeResult here = job.run(() -> false);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(here);
        }
        EpisodeResult sent =
                (EpisodeResult) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertEquals(9, here.trace().decisions().size());
        assertEquals(
                here.trace().decisions(), sent.job().run(() -> false).trace().decisions());
    }
}
