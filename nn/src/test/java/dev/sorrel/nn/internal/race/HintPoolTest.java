package dev.sorrel.nn.internal.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Hint;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HintPoolTest {
    @TempDir
    Path folder;

    private static Trajectory trajectory(double objective, Random values, Random gains) {
        List<Hint> hints = IntStream.range(0, 200)
                .mapToObj(j -> {
                    Hint.Branch branch = new Hint.Branch(gains.nextInt(100), 0, 9);
                    return new Hint("x" + j, branch, branch, values.nextInt(2), 1);
                })
                .toList();
        return new Trajectory(1, objective, 0, 0, 0, 0, Map.of(), hints);
    }

    private static Trajectory single(double objective, double value, Hint.Branch down) {
        return new Trajectory(
                1, objective, 0, 0, 0, 0, Map.of(), List.of(new Hint("x", down, Hint.Branch.UNKNOWN, value, 1)));
    }

    @Test
    void namesRecurOnlyIfTheyPredict() throws IOException {
        for (boolean sameValues : new boolean[] {false, true}) {
            HintPool pool = new HintPool(folder, List.of());
            Random fresh = new Random(5);
            for (int model = 0; model < 4; model++) {
                pool.offer(
                        model, trajectory(0, sameValues ? new Random(1) : fresh, sameValues ? fresh : new Random(2)));
            }
            assertEquals(new NameCorrelation(sameValues, !sameValues), pool.correlation());
        }
    }

    @Test
    void meansAreOfEachModelsBestRunAndSurviveARestart() throws IOException {
        HintPool pool = new HintPool(folder, List.of());
        pool.offer(0, single(9, 7, Hint.Branch.UNKNOWN));
        pool.offer(0, single(5, 1, new Hint.Branch(10, 2, 100)));
        pool.offer(0, single(6, 7, Hint.Branch.UNKNOWN));
        pool.offer(1, single(5, 1, new Hint.Branch(20, 7, 1)));
        pool.offer(2, single(5, 0, Hint.Branch.UNKNOWN));
        HintPool resumed = new HintPool(folder, List.of(0, 1, 2));
        assertEquals(
                List.of(new Hint("x", new Hint.Branch(12, 3, 5), Hint.Branch.UNKNOWN, 1, 2 / 3.0)),
                resumed.means(model -> true));
        assertEquals(1, resumed.means(model -> model != 2).get(0).confidence());
    }

    @Test
    void theLogKeepsRunsAndMilestonesAndPassesOverATornLine() throws IOException {
        Trajectory trajectory = new Trajectory(
                123,
                Double.POSITIVE_INFINITY,
                -2,
                50,
                0.5,
                7,
                Map.of("lp/root", new Trajectory.Spent(0.25, 4)),
                List.of());
        List<RaceRun> runs = List.of(
                new RaceRun(1, 2, Map.of(), false, 3, 1.5, true, trajectory),
                new RaceRun(4, 5, Map.of("cuts", "off"), true, 0, 0.5, false, trajectory));
        RaceLog raceLog = new RaceLog(folder, Deadline.NEVER);
        runs.forEach(raceLog::add);
        raceLog.addEarlier(1e12);
        raceLog.reach("raced", Map.of("cuts", "off"));
        Files.writeString(folder.resolve(RaceLog.FILE), "\nrun 7 - 1", StandardOpenOption.APPEND);
        RaceLog resumed = new RaceLog(folder, Deadline.NEVER);
        assertEquals(runs, resumed.runs());
        assertEquals(
                Map.of("cuts", "off"), resumed.milestone("raced").orElseThrow().changes());
        assertTrue(resumed.seconds() >= 1e12);
    }
}
