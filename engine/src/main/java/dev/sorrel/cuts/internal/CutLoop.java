package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.search.internal.Context;
import dev.sorrel.search.internal.Focus;
import dev.sorrel.search.internal.Relaxation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Rounds of cuts at the root. Cuts that turn slack go back to the pool, a separator that finds nothing is retired, and
 * the loop ends when the bound stalls. It hands on the round whose bound best repays the weight added to the LP.
 */
public final class CutLoop {
    private static final Map<String, Separator> SEPARATORS = new LinkedHashMap<>();

    static {
        SEPARATORS.put("cuts/clique", new CliqueSeparator());
        SEPARATORS.put("cuts/implied-bound", new ImpliedBoundSeparator());
        SEPARATORS.put("cuts/cover", new CoverSeparator());
        SEPARATORS.put("cuts/mir", new MirSeparator());
        SEPARATORS.put("cuts/zero-half", new ZeroHalfSeparator());
        SEPARATORS.put("cuts/gomory", new GomorySeparator());
    }

    /** The names of the switches. */
    public static final List<String> PARTS = List.copyOf(SEPARATORS.keySet());

    private static final int MAX_ROUNDS = 50;
    private static final int MAX_STALLS = 3;
    private static final int MAX_IDLE_ROUNDS = 2;
    private static final int MAX_CUTS_IN_ROUND = 300;
    /** A round stalls if it closes less than this share of the gap that is left. */
    private static final double MIN_PROGRESS = 0.01;
    /** Doubling the LP's nonzeros must shrink the gap to 2 to the power of minus this. */
    private static final double WEIGHT_PRICE = 0.3;

    /** A solved LP with its cuts. */
    private record Stage(Focus focus, List<Cut> cuts) {
        double bound() {
            return focus.lp().objective();
        }

        boolean isSlack(int cut) {
            int row = focus.problem().model().rowCount() - cuts.size() + cut;
            return focus.lp().basis().row(row) == BasisStatus.BASIC;
        }

        /** The nonzeros of the LP once its slack cuts are gone. */
        double weight() {
            Model model = focus.relaxation.problem.withoutCuts();
            int terms = IntStream.range(0, cuts.size())
                    .map(k -> isSlack(k) ? 0 : cuts.get(k).size())
                    .sum();
            return 1.0 + model.rows().nonzeroCount() + model.variableCount() + model.rowCount() + terms;
        }
    }

    private final Context context;
    private final Stage first;
    private final Consumer<Focus> afterRound;
    private final CutPool pool = new CutPool();
    private final Map<String, Integer> idleRounds = new HashMap<>();
    private Implications implications;
    private boolean exhausted;

    /** Starts from a root whose LP is solved and has no cuts. */
    public CutLoop(Focus root, Consumer<Focus> afterRound) {
        context = root.relaxation.context;
        first = new Stage(root, List.of());
        this.afterRound = afterRound;
    }

    /** The root with the cuts that are worth keeping; null if they prove that it holds nothing below the cutoff. */
    public Focus run() {
        if (PARTS.stream().noneMatch(context.components::isEnabled) && context.settings.separators.isEmpty()) {
            return first.focus();
        }
        Meter meter = context.components.meter("cuts/implications");
        meter.start();
        implications = new Implications(first.focus().relaxation);
        meter.stop(implications.all.size());
        Stage stage = first;
        Stage best = first;
        int stalls = 0;
        for (int round = 0;
                round < MAX_ROUNDS
                        && stalls < MAX_STALLS
                        && !context.rootIsDone(stage.focus().cutoff());
                round++) {
            List<Cut> added = separate(stage.focus());
            Stage next = added.isEmpty() ? null : resolve(stage, added);
            if (next == null) {
                break;
            }
            if (next.focus().candidateCount() == 0) {
                return next.focus();
            }
            if (Integer.bitCount(round + 1) == 1 || round % 8 == 7) {
                afterRound.accept(next.focus());
            }
            boolean pays = repays(next, best);
            stalls = pays && next.bound() - stage.bound() >= MIN_PROGRESS * gap(stage) ? 0 : stalls + 1;
            best = pays ? next : best;
            stage = next;
        }
        boolean hasSlack = !exhausted && IntStream.range(0, best.cuts().size()).anyMatch(best::isSlack);
        Stage trimmed = hasSlack ? resolve(best, List.of()) : null;
        return exhausted ? null : (trimmed == null ? best : trimmed).focus();
    }

    /** The gap to the cutoff, but no more than a guess from the progress so far, since early solutions are poor. */
    private double gap(Stage stage) {
        double guess = Math.max(0.05 * Math.abs(first.bound()), 2 * (stage.bound() - first.bound()));
        return Math.max(1e-9, Math.min(stage.focus().cutoff() - stage.bound(), guess));
    }

    private boolean repays(Stage stage, Stage before) {
        double gain = stage.bound() - before.bound();
        return gain > 0 && Math.log1p(gain / gap(stage)) > WEIGHT_PRICE * Math.log(stage.weight() / before.weight());
    }

    private List<Cut> separate(Focus focus) {
        CutRound round = new CutRound(focus.relaxation, implications);
        SEPARATORS.forEach((name, separator) -> {
            if (context.components.isEnabled(name) && idleRounds.getOrDefault(name, 0) < MAX_IDLE_ROUNDS) {
                int found = collect(name, offer -> separator.separate(round, offer));
                idleRounds.put(name, found > 0 ? 0 : idleRounds.getOrDefault(name, 0) + 1);
            }
        });
        for (CutSeparator separator : context.settings.separators) {
            collect("cuts/" + separator.name(), offer -> separator.separate(focus, offer));
        }
        Meter meter = context.components.meter("cuts/selection");
        meter.start();
        List<Cut> chosen = pool.select(round, MAX_CUTS_IN_ROUND, (int) (1000 + first.weight() / 2));
        meter.stop(chosen.size());
        return chosen;
    }

    private int collect(String name, Consumer<Consumer<Cut>> separation) {
        List<Cut> found = new ArrayList<>();
        Meter meter = context.components.meter(name);
        meter.start();
        separation.accept(found::add);
        meter.stop(found.size());
        found.forEach(pool::add);
        return found.size();
    }

    /** The LP without its slack cuts and with these added; null if it has no optimum below the cutoff. */
    private Stage resolve(Stage stage, List<Cut> added) {
        Relaxation before = stage.focus().relaxation;
        int modelRows = before.problem.withoutCuts().rowCount();
        IntArrayList rows = new IntArrayList(IntStream.range(0, modelRows).toArray());
        List<Cut> cuts = new ArrayList<>();
        for (int k = 0; k < stage.cuts().size(); k++) {
            if (stage.isSlack(k)) {
                pool.add(stage.cuts().get(k));
            } else {
                cuts.add(stage.cuts().get(k));
                rows.add(modelRows + k);
            }
        }
        cuts.addAll(added);
        added.forEach(cut -> rows.add(-1));
        Focus focus = new Focus(new Relaxation(context, before.problem.with(before.domain, cuts)));
        int[] variables = IntStream.range(0, before.model.variableCount()).toArray();
        focus.relaxation.lp.restore(before.solution.basis().select(variables, rows.toIntArray()));
        LpStatus status = focus.solve("lp/cuts");
        exhausted = status.prunes();
        return status == LpStatus.OPTIMAL ? new Stage(focus, cuts) : null;
    }
}
