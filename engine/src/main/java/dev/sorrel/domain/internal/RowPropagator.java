package dev.sorrel.domain.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.MinActivity;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Propagates linear inequalities: no term may rise by more than the slack that the others' least values leave. Slacks
 * are kept up to date with each bound change, with a bound on their round-off, and summed afresh once that matters.
 */
public final class RowPropagator implements Reason {
    /** Larger implied bounds are mostly round-off, and would let unbounded integers creep for ever. */
    private static final double LARGEST_BOUND = 1e10;

    // The share of its range by which a bound must move.
    private static final double CONTINUOUS_PROGRESS = 0.05;
    private static final double INTEGER_PROGRESS = 0.001;

    private static final double UNIT_ROUND_OFF = MinActivity.UNIT_ROUND_OFF;
    private static final double TOLERATED_DRIFT = 1e-8;

    // A row's four numbers stand side by side. The second is the most that one term can still vary.
    private static final int SLACK = 0;
    private static final int WIDEST = 1;
    private static final int MAGNITUDE = 2;
    private static final int INFINITE_TERMS = 3;

    private final Domain domain;
    private final double[] bound;
    private final RowExplainer explainer;
    private final Occurrences occurrences;
    private final MinActivity activity = new MinActivity();
    private CodedRow[] rows = new CodedRow[16];
    private double[] state = new double[4 * 16];
    private boolean[] queued = new boolean[16];
    private int rowCount;
    private final IntArrayList freeSlots = new IntArrayList();
    private final IntArrayList learned = new IntArrayList();
    private final IntArrayList queue = new IntArrayList();
    private int queueHead;

    /**
     * Rows whose widest term was narrowed, each followed by the trail's size then; and the width that each had before.
     */
    private final IntArrayList narrowed = new IntArrayList();

    private final DoubleArrayList formerWidest = new DoubleArrayList();
    private long nonzeros;
    private long learnedNonzeros;
    private long prunes;
    private long deductions;

    RowPropagator(Domain domain) {
        this.domain = domain;
        bound = domain.bound;
        explainer = new RowExplainer(domain);
        occurrences = new Occurrences(bound.length);
    }

    /** Adds an inequality for good, and returns its number. */
    public int add(Inequality inequality) {
        return add(CodedRow.of(inequality, domain, false));
    }

    /** Adds an inequality that holds everywhere and may be forgotten again. */
    public void learn(Inequality inequality, String source) {
        domain.guard().check(inequality, source);
        learned.add(add(CodedRow.of(inequality, domain, true)));
        learnedNonzeros += inequality.size();
    }

    private int add(CodedRow row) {
        int id = freeSlots.isEmpty() ? rowCount++ : freeSlots.popInt();
        if (id == rows.length) {
            rows = Arrays.copyOf(rows, 2 * id);
            state = Arrays.copyOf(state, 8 * id);
            queued = Arrays.copyOf(queued, 2 * id);
        }
        rows[id] = row;
        row.usedAt = domain.clock.now();
        occurrences.add(id, row);
        nonzeros += row.codes.length;
        state[4 * id + WIDEST] = row.codes.length == 0 ? 0 : row.widths[0];
        recompute(id);
        enqueue(id);
        domain.clock.spend(100 + 30L * row.codes.length);
        return id;
    }

    /** Lowers the side of a row, as that of the objective falls with each solution. */
    public void lowerLimit(int id, double limit) {
        rows[id].limit = limit;
        recompute(id);
        enqueue(id);
    }

    public List<Inequality> learned() {
        List<Inequality> all = new ArrayList<>();
        for (int k = 0; k < learned.size(); k++) {
            all.add(rows[learned.getInt(k)].toInequality());
        }
        return all;
    }

    public long learnedNonzeros() {
        return learnedNonzeros;
    }

    /** How often a learned row has emptied the domain. */
    public long prunes() {
        return prunes;
    }

    /** How often a learned row has tightened a bound. */
    public long deductions() {
        return deductions;
    }

    /** Forgets the learned rows that were of use longest ago, down to so many entries. Reasons in force stay. */
    public void keepRecent(long entries) {
        long now = domain.clock.now();
        for (int position = 0; position < domain.trail.size(); position++) {
            if (domain.trail.reason(position) == this) {
                rows[domain.trail.detail(position)].usedAt = now + 1;
            }
        }
        int[] ids = learned.toIntArray();
        double[] keys = new double[ids.length];
        for (int k = 0; k < ids.length; k++) {
            keys[k] = rows[ids[k]].usedAt;
        }
        Sorting.byKey(ids, keys, ids.length);
        learned.clear();
        List<CodedRow> forgotten = new ArrayList<>();
        for (int id : ids) {
            if (learnedNonzeros > entries && rows[id].usedAt <= now) {
                learnedNonzeros -= rows[id].codes.length;
                nonzeros -= rows[id].codes.length;
                forgotten.add(rows[id]);
                rows[id] = null;
                freeSlots.add(id);
            } else {
                learned.add(id);
            }
        }
        domain.clock.spend(occurrences.purge(forgotten, rows));
    }

    /** Starts an explanation from an inequality that the present bounds violate; false if they do not. */
    public boolean explainViolation(Inequality inequality, ConflictSet into) {
        into.clear();
        return explainer.explainViolation(inequality, into);
    }

    long workLimit() {
        return 200_000 + 100 * nonzeros;
    }

    void raised(int code, double from, double to) {
        int count = occurrences.counts[code];
        int[] ids = occurrences.rows[code];
        double[] weights = occurrences.weights[code];
        boolean wasInfinite = from == Double.NEGATIVE_INFINITY;
        double step = wasInfinite ? to : to - from;
        for (int k = 0; k < count; k++) {
            int at = 4 * ids[k];
            double change = weights[k] * step;
            double slack = state[at + SLACK] - change;
            state[at + SLACK] = slack;
            state[at + MAGNITUDE] += Math.abs(change) + Math.abs(slack);
            if (wasInfinite) {
                state[at + INFINITE_TERMS]--;
            }
            if (slack < state[at + WIDEST] && state[at + INFINITE_TERMS] <= 1) {
                enqueue(ids[k]);
            }
        }
        // Undoing it is paid for here too.
        domain.clock.spend(30 + 6L * count);
    }

    void lowered(int code, double from, double to) {
        int count = occurrences.counts[code];
        int[] ids = occurrences.rows[code];
        double[] weights = occurrences.weights[code];
        boolean isInfinite = to == Double.NEGATIVE_INFINITY;
        double step = isInfinite ? from : from - to;
        for (int k = 0; k < count; k++) {
            int at = 4 * ids[k];
            double change = weights[k] * step;
            state[at + SLACK] += change;
            state[at + MAGNITUDE] += Math.abs(change) + Math.abs(state[at + SLACK]);
            if (isInfinite) {
                state[at + INFINITE_TERMS]++;
            }
        }
    }

    /** A learned row may have acted later than it could have, and so be able to act again. */
    void undone(int id) {
        if (rows[id].learned) {
            enqueue(id);
        }
    }

    void undoTo(int mark) {
        while (!narrowed.isEmpty() && narrowed.topInt() > mark) {
            narrowed.popInt();
            int at = 4 * narrowed.popInt() + WIDEST;
            state[at] = Math.max(state[at], formerWidest.popDouble());
        }
    }

    void commit() {
        narrowed.clear();
        formerWidest.clear();
    }

    private void enqueue(int id) {
        if (!queued[id]) {
            queued[id] = true;
            queue.add(id);
        }
    }

    void forgetQueue() {
        while (queueHead < queue.size()) {
            queued[queue.getInt(queueHead++)] = false;
        }
    }

    /** Propagates one row; false if none was waiting. */
    boolean propagateNext() {
        if (queueHead == queue.size()) {
            queue.clear();
            queueHead = 0;
            return false;
        }
        int id = queue.getInt(queueHead++);
        queued[id] = false;
        CodedRow row = rows[id];
        if (row != null && state[4 * id + SLACK] < state[4 * id + WIDEST]) {
            int before = domain.trail.size();
            propagate(id, row);
            if (row.learned && domain.trail.size() > before) {
                row.usedAt = domain.clock.now();
                prunes += domain.isEmpty() ? 1 : 0;
                deductions++;
            }
        }
        return true;
    }

    private void recompute(int id) {
        CodedRow row = rows[id];
        activity.clear();
        for (int k = 0; k < row.codes.length; k++) {
            activity.add(row.weights[k] * bound[row.codes[k]]);
        }
        state[4 * id + SLACK] = row.limit - activity.finite();
        state[4 * id + MAGNITUDE] = activity.roundedMagnitude(row.limit);
        state[4 * id + INFINITE_TERMS] = activity.infiniteTerms();
        domain.clock.spend(2L * row.codes.length);
    }

    private void propagate(int id, CodedRow row) {
        int at = 4 * id;
        if (UNIT_ROUND_OFF * state[at + MAGNITUDE] > TOLERATED_DRIFT) {
            recompute(id);
        }
        double slack = state[at + SLACK];
        double error = UNIT_ROUND_OFF * state[at + MAGNITUDE];
        if (state[at + INFINITE_TERMS] == 1) {
            boundInfiniteTerm(id, row, slack, error);
        } else if (state[at + INFINITE_TERMS] == 0 && slack < -Tolerances.FEASIBILITY - error) {
            domain.fail(this, id);
        } else if (state[at + INFINITE_TERMS] == 0) {
            double widest = boundTerms(id, row, Math.max(0, slack), error);
            if (widest < 0.9 * state[at + WIDEST]) {
                narrowed.add(id);
                narrowed.add(domain.trail.size());
                formerWidest.add(state[at + WIDEST]);
                state[at + WIDEST] = widest;
            }
        }
    }

    private void boundInfiniteTerm(int id, CodedRow row, double slack, double error) {
        int k = 0;
        while (bound[row.codes[k]] > Double.NEGATIVE_INFINITY) {
            k++;
        }
        domain.clock.spend(10 + 2L * k);
        imply(id, row.codes[k], row.weights[k], 0, slack, error);
    }

    /** Returns the width of the row's widest term afterwards. */
    private double boundTerms(int id, CodedRow row, double slack, double error) {
        int[] codes = row.codes;
        double widest = 0;
        int k = 0;
        for (; k < codes.length && row.widths[k] > slack; k++) {
            int code = codes[k];
            double width = -row.weights[k] * (bound[code] + bound[code ^ 1]);
            if (width > slack) {
                imply(id, code, row.weights[k], bound[code], slack, error);
                width = Math.min(slack, -row.weights[k] * (bound[code] + bound[code ^ 1]));
            }
            widest = width > widest ? width : widest;
        }
        domain.clock.spend(20 + 3L * k);
        return k < codes.length ? Math.max(widest, row.widths[k]) : widest;
    }

    /** Applies weight * (code - from) <= slack. */
    private void imply(int id, int code, double weight, double from, double slack, double error) {
        double most = -bound[code ^ 1];
        double range = most - bound[code];
        double limit;
        double progress;
        if (domain.integral[code >> 1]) {
            limit = from + MinActivity.impliedBound(slack + error, weight, true);
            progress = INTEGER_PROGRESS * Math.min(range, Math.abs(limit));
        } else if (slack <= error
                && range < Double.POSITIVE_INFINITY
                && error <= TOLERATED_DRIFT * Math.min(1, weight)) {
            limit = from;
            progress = 0;
        } else {
            limit = from + MinActivity.impliedBound(slack + error, weight, false);
            limit += UNIT_ROUND_OFF * Math.abs(limit);
            progress = Math.max(1e-3, CONTINUOUS_PROGRESS * Math.min(range, Math.max(1, Math.abs(limit))));
        }
        if (most - limit > progress && Math.abs(limit) <= LARGEST_BOUND) {
            domain.raise(code ^ 1, -limit, this, id);
        }
    }

    @Override
    public void explain(int position, ConflictSet into) {
        explainer.explain(rows[domain.trail.detail(position)], position, into);
    }

    @Override
    public String description() {
        return "the propagation of a row";
    }
}
