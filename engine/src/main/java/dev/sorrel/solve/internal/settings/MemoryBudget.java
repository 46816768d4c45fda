package dev.sorrel.solve.internal.settings;

import dev.sorrel.internal.Effort;
import dev.sorrel.lp.LpMethod;
import dev.sorrel.model.Model;
import java.util.Map;

/**
 * Divides the user's memory cap between the parts of a solve, by estimates that are made before anything is
 * allocated. They rest on the size of a model alone, so a solve under a cap repeats exactly. Without a cap all
 * fits.
 *
 * <p>A fifth is kept for solves within this one. Presolve and then each worker's LP, domain and cuts take what they
 * need of the rest, and the trees and cut pools share what is left.
 */
public final class MemoryBudget {
    private static final double INNER_SHARE = 0.2;
    private static final double POOL_SHARE = 0.1;
    private static final long BARRIER_ROOM = 10;

    // Bytes for each matrix entry, and for each row or column, with room for the largest that were measured.
    private static final long PRESOLVE_PER_ENTRY = 200;
    private static final long PRESOLVE_PER_LINE = 300;
    private static final long KEPT_PER_ENTRY = 60;
    private static final long KEPT_PER_LINE = 150;
    private static final long SEARCH_PER_ENTRY = 250;
    private static final long SEARCH_PER_LINE = 600;
    private static final long SEPARATORS_PER_ENTRY = 400;

    private final Settings settings;
    private final Model model;

    /** For the solve of a plain MILP, whose own memory is its caller's. */
    public MemoryBudget(Settings settings, Model model) {
        this.settings = settings;
        this.model = model;
    }

    private static long bytes(Model model, long perEntry, long perLine) {
        return perEntry * model.rows().nonzeroCount() + perLine * (model.rowCount() + (long) model.variableCount());
    }

    static long innerCap(Settings outer) {
        return outer.capsMemory() ? (long) (INNER_SHARE * outer.memoryCap / outer.threads) : outer.memoryCap;
    }

    /** The number of solutions that a worker's pool may hold. */
    public int poolSize() {
        double room = POOL_SHARE * settings.memoryCap / solutionBytes();
        return settings.capsMemory() ? (int) Math.max(1, Math.min(settings.poolSize, room)) : settings.poolSize;
    }

    /** In each worker, and once more in the result. */
    private long solutionBytes() {
        return 8L * (settings.threads + 1) * (model.variableCount() + 4);
    }

    /** The cap under which presolve can run. */
    public long neededToPresolve() {
        return bytes(model, PRESOLVE_PER_ENTRY, PRESOLVE_PER_LINE) + poolSize() * solutionBytes();
    }

    /** The cap under which a presolved problem can be searched. */
    public long neededToSearch(Model problem) {
        long needed = bytes(model, KEPT_PER_ENTRY, KEPT_PER_LINE)
                + settings.threads * bytes(problem, SEARCH_PER_ENTRY, SEARCH_PER_LINE)
                + poolSize() * solutionBytes();
        return (long) (needed / (1 - INNER_SHARE));
    }

    public boolean allows(long needed) {
        return !settings.capsMemory() || needed <= settings.memoryCap;
    }

    private long spare(Model problem) {
        long needed = neededToSearch(problem) + (hasRoomForCuts() ? neededToSeparate(problem) : 0);
        return (long) ((1 - INNER_SHARE) * Math.max(0, settings.memoryCap - needed));
    }

    /** For the separators' tables, such as the variable bounds and the flow network. */
    private long neededToSeparate(Model problem) {
        return (long) (settings.threads * bytes(problem, SEPARATORS_PER_ENTRY, 0) / (1 - INNER_SHARE));
    }

    /** Cuts may not leave the tree without room. */
    private boolean hasRoomForCuts() {
        return allows(neededToSearch(model) + neededToSeparate(model) * 5 / 4);
    }

    /** The user's efforts, with the cuts off if they do not fit. */
    public Map<String, Effort> efforts() {
        if (hasRoomForCuts()) {
            return settings.efforts;
        }
        Settings withoutCuts = settings.inner();
        withoutCuts.set("cuts", Effort.OFF);
        return withoutCuts.efforts;
    }

    /** What the trees and cut pools of all workers may take together. */
    public long forTrees(Model problem) {
        return settings.capsMemory() ? Math.min(settings.memoryLimit, spare(problem)) : settings.memoryLimit;
    }

    /** What one worker's cut pool may take. */
    public long forCutPool(Model problem) {
        return settings.capsMemory() ? spare(problem) / (2L * settings.threads) : Long.MAX_VALUE;
    }

    /** The size of the barrier's factor does not follow from that of the model, so it needs ample room. */
    public LpMethod lpMethod(Model problem) {
        boolean tight = !allows(BARRIER_ROOM * neededToSearch(problem));
        return tight && settings.lpMethod == LpMethod.AUTO ? LpMethod.DUAL : settings.lpMethod;
    }
}
