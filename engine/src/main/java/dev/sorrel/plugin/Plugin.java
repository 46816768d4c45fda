package dev.sorrel.plugin;

import dev.sorrel.SolverSetting;
import java.util.List;

/**
 * A technique that a solver can be given: a separator, heuristic, propagator, presolver, branching rule or node
 * selector. Sorrel's own techniques are plug-ins too. Implement one of those kinds, and pass it to
 * {@code Solver.withPlugin}.
 */
public interface Plugin {
    /**
     * The name within its group. A separator named {@code mine} has the setting and the line of statistics
     * {@code cuts/mine}. It must hold no comma, equals sign or blank.
     */
    default String name() {
        return getClass().getSimpleName();
    }

    /** What it does, in a few words, for the list of settings. */
    default String settingDescription() {
        return "A plug-in";
    }

    /** Whether it keeps to the budget of each call, which the efforts {@code low} and {@code high} then scale. */
    default boolean hasWorkBudget() {
        return true;
    }

    /** Its own settings, which {@code Solver.with} takes and {@code learn} races. Names read {@code group/setting}. */
    default List<SolverSetting> declaredSettings() {
        return List.of();
    }

    /**
     * Whether its instances for separate searches may run on several threads at once. If not, the threads take turns,
     * in an order that repeats exactly.
     */
    default boolean isConcurrent() {
        return false;
    }
}
