package dev.sorrel.domain.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;

/**
 * The bounds of all variables, with a trail of changes that can be undone, and the propagators that draw their
 * consequences. Presolve's probing and the tree both use it.
 *
 * <p>Code 2j stands for x_j and code 2j + 1 for -x_j, so every bound is a lower bound on some code, and every change
 * raises one. For a binary, raising a code makes the literal of that number in a {@link CliqueTable} true. The global
 * bounds are those of the empty trail.
 */
public final class Domain {
    final double[] bound;
    final double[] global;
    final boolean[] integral;
    final Trail trail = new Trail();
    final WorkClock clock;

    /** The position of each code's last change, or -1. */
    final int[] latest;

    private final RowPropagator rows;
    private final CliquePropagator cliques;
    private final NogoodPropagator nogoods;
    private final SwitchPropagator switches = new SwitchPropagator(this);
    private final IntArrayList moved = new IntArrayList();
    private final boolean[] hasMoved;
    private final IntArrayList pendingCodes = new IntArrayList();
    private final DoubleArrayList pendingValues = new DoubleArrayList();
    private Guard guard = Guard.NONE;
    private Optional<FixpointListener> listener = Optional.empty();

    /** The length of the trail that the listener has seen. */
    private int listened;

    private long globalChanges;
    private int propagated;
    private boolean empty;
    private boolean globallyEmpty;

    /** A domain without constraints. A variable marked integral takes integral values only. */
    public Domain(double[] lower, double[] upper, boolean[] integral, WorkClock clock) {
        this.integral = integral;
        this.clock = clock;
        bound = new double[2 * lower.length];
        for (int j = 0; j < lower.length; j++) {
            bound[2 * j] = integral[j] ? Tolerances.ceil(lower[j]) : lower[j];
            bound[2 * j + 1] = integral[j] ? Tolerances.ceil(-upper[j]) : -upper[j];
            globallyEmpty |= bound[2 * j] > -bound[2 * j + 1];
        }
        global = bound.clone();
        latest = new int[bound.length];
        Arrays.fill(latest, -1);
        hasMoved = new boolean[lower.length];
        rows = new RowPropagator(this);
        cliques = new CliquePropagator(this);
        nogoods = new NogoodPropagator(this);
    }

    public static int code(int variable, boolean upper) {
        return 2 * variable + (upper ? 1 : 0);
    }

    public RowPropagator rows() {
        return rows;
    }

    public CliquePropagator cliques() {
        return cliques;
    }

    public NogoodPropagator nogoods() {
        return nogoods;
    }

    public SwitchPropagator switches() {
        return switches;
    }

    public Trail trail() {
        return trail;
    }

    public Guard guard() {
        return guard;
    }

    public void watchOver(Guard newGuard) {
        guard = newGuard;
    }

    public void listen(FixpointListener newListener) {
        listener = Optional.of(newListener);
    }

    public int variableCount() {
        return integral.length;
    }

    public boolean isIntegral(int variable) {
        return integral[variable];
    }

    public double lower(int variable) {
        return bound[2 * variable] + 0.0;
    }

    public double upper(int variable) {
        return 0.0 - bound[2 * variable + 1];
    }

    public double globalLower(int variable) {
        return global[2 * variable] + 0.0;
    }

    public double globalUpper(int variable) {
        return 0.0 - global[2 * variable + 1];
    }

    /** The lower bound on a code. */
    public double bound(int code) {
        return bound[code];
    }

    public double globalBound(int code) {
        return global[code];
    }

    public boolean isFixed(int variable) {
        return bound[2 * variable] == -bound[2 * variable + 1];
    }

    /** Whether the global bounds leave the variable 0 and 1, and nothing else. */
    public boolean isBinary(int variable) {
        return integral[variable] && global[2 * variable] == 0 && global[2 * variable + 1] == -1;
    }

    public double clamp(int variable, double value) {
        return value < lower(variable) ? lower(variable) : value > upper(variable) ? upper(variable) : value;
    }

    public boolean isEmpty() {
        return empty || globallyEmpty;
    }

    /** Whether the last entry of the trail is a contradiction, which conflict analysis can start from. */
    public boolean endsInContradiction() {
        return empty;
    }

    /** A point to which {@link #undoTo} can return. */
    public int mark() {
        return trail.size();
    }

    public boolean wasRaisedSince(int code, int mark) {
        return latest[code] >= mark;
    }

    /** Tightens a bound, if this is tighter. */
    public void tighten(int variable, boolean upper, double value, Reason reason) {
        raise(code(variable, upper), upper ? -value : value, reason, 0);
    }

    /** Fixes a variable by decision. */
    public void fix(int variable, double value) {
        tighten(variable, false, value, Reason.DECISION);
        tighten(variable, true, value, Reason.DECISION);
    }

    /** Raises a code's bound, if this is higher. A bound that passes the opposite one empties the domain. */
    public void raise(int code, double value, Reason reason, int detail) {
        double old = bound[code];
        if (value <= old || empty) {
            return;
        }
        if (guard != Guard.NONE) {
            guard.raised(trail.size(), code, value, reason);
        }
        trail.push(code, value, old, latest[code], reason, detail);
        if (value > -bound[code ^ 1]) {
            empty = true;
            return;
        }
        latest[code] = trail.size() - 1;
        bound[code] = value;
        rows.raised(code, old, value);
        noteMove(code >> 1);
    }

    /** Records a contradiction that has no bound to its name. */
    public void fail(Reason reason, int detail) {
        if (!empty) {
            guard.pruned(reason.description());
            trail.push(Trail.NO_BOUND, 0, 0, -1, reason, detail);
            empty = true;
        }
    }

    /** Draws the consequences of the changes so far; false if no point is left. */
    public boolean propagate() {
        long end = clock.now() + rows.workLimit();
        nogoods.recheck();
        while (!isEmpty()) {
            if (propagated < trail.size()) {
                int code = trail.code(propagated++);
                cliques.propagate(code);
                nogoods.propagate(code);
                switches.propagate(code);
            } else if (!rows.propagateNext()) {
                if (listener.isEmpty() || listened == trail.size() || clock.now() > end) {
                    break;
                }
                int firstNew = listened;
                listened = trail.size();
                listener.get().propagate(firstNew);
            } else if (clock.now() > end) {
                // Rows can push wide bounds along for ever.
                rows.forgetQueue();
            }
        }
        return !isEmpty();
    }

    public void undoTo(int mark) {
        for (int position = trail.size() - 1; position >= mark; position--) {
            if (empty) {
                empty = false;
            } else {
                int code = trail.code(position);
                rows.lowered(code, bound[code], trail.replaced(position));
                bound[code] = trail.replaced(position);
                latest[code] = trail.earlier(position);
                noteMove(code >> 1);
            }
            if (trail.reason(position) instanceof Nogood nogood) {
                nogoods.undone(nogood);
            } else if (trail.reason(position) == rows) {
                rows.undone(trail.detail(position));
            }
        }
        trail.truncate(Math.min(mark, trail.size()));
        propagated = Math.min(propagated, mark);
        listened = Math.min(listened, mark);
        rows.undoTo(mark);
        guard.undoTo(mark);
    }

    /** Notes a bound that holds everywhere. It takes effect at the next {@link #commit}. */
    public void raiseGlobally(int code, double value, String source) {
        if (value > global[code]) {
            guard.check(new int[] {code ^ 1}, new double[] {-value + (integral[code >> 1] ? 1 : 1e-3)}, source);
            pendingCodes.add(code);
            pendingValues.add(value);
        }
    }

    /** Notes that no point is left anywhere. */
    public void failGlobally(String source) {
        guard.check(new int[0], new double[0], source);
        globallyEmpty = true;
    }

    public boolean hasPendingGlobals() {
        return !pendingCodes.isEmpty();
    }

    /** Makes all changes on the trail global, with the pending ones and their consequences; false if none is left. */
    public boolean commit() {
        Reason reason = new Reason.Given("a global bound");
        for (int k = 0; k < pendingCodes.size(); k++) {
            raise(pendingCodes.getInt(k), pendingValues.getDouble(k), reason, 0);
        }
        pendingCodes.clear();
        pendingValues.clear();
        if (!propagate()) {
            undoTo(0);
            globallyEmpty = true;
            return false;
        }
        for (int position = 0; position < trail.size(); position++) {
            global[trail.code(position)] = bound[trail.code(position)];
            latest[trail.code(position)] = -1;
        }
        globalChanges += trail.size();
        trail.truncate(0);
        propagated = 0;
        listened = 0;
        rows.commit();
        guard.commit();
        return true;
    }

    /** How many changes have become global so far. */
    public long globalChanges() {
        return globalChanges;
    }

    private void noteMove(int variable) {
        if (!hasMoved[variable]) {
            hasMoved[variable] = true;
            moved.add(variable);
        }
    }

    /** Takes one of the variables whose bounds have moved since they were last taken; -1 if there is none. */
    public int takeMoved() {
        if (moved.isEmpty()) {
            return -1;
        }
        int variable = moved.popInt();
        hasMoved[variable] = false;
        return variable;
    }
}
