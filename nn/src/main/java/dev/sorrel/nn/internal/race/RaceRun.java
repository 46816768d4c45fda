package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.eval.Trajectory;
import java.util.Map;

/**
 * One solve of the race.
 *
 * @param model its place among the race's models
 * @param visit runs with the same number were made one after another, on one model with one seed
 * @param changes how it departs from the default solver, as values by {@link Factor#setting()}
 * @param warm whether the JVM had run long enough for its time to be trusted
 */
record RaceRun(
        int model,
        int visit,
        Map<String, String> changes,
        boolean solved,
        long decisions,
        double seconds,
        boolean warm,
        Trajectory trajectory) {}
