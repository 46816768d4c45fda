package dev.sorrel.domain.internal;

import java.util.BitSet;

/** A set of bound changes, by their positions on the trail, that together leave no point. */
public final class ConflictSet {
    private final Domain domain;
    private final Trail trail;
    private final BitSet members = new BitSet();
    private int size;
    private int top = -1;

    public ConflictSet(Domain domain) {
        this.domain = domain;
        trail = domain.trail;
    }

    public void clear() {
        members.clear();
        size = 0;
        top = -1;
    }

    public int size() {
        return size;
    }

    /** Starts from the contradiction that ends the trail; false if it rests on no derivation. */
    public boolean startFromContradiction() {
        clear();
        int last = trail.size() - 1;
        if (!domain.endsInContradiction() || trail.reason(last) instanceof Reason.Given) {
            return false;
        }
        trail.reason(last).explain(last, this);
        int code = trail.code(last);
        if (code != Trail.NO_BOUND) {
            require(code ^ 1, domain.integral[code >> 1] ? 1 - trail.value(last) : domain.bound[code ^ 1]);
        }
        return true;
    }

    /** Adds the earliest change that brought a code to this value, unless the global bound has it there. */
    void require(int code, double value) {
        if (domain.global[code] < value) {
            int position = domain.latest[code];
            while (trail.replaced(position) >= value) {
                position = trail.earlier(position);
            }
            add(position);
        }
    }

    /** Adds the bounds of a nogood, except the one that the change at this position ruled out. */
    void requireAllBut(Nogood nogood, int position) {
        for (int k = 0; k < nogood.size(); k++) {
            if (nogood.codes[k] != (trail.code(position) ^ 1)) {
                require(nogood.codes[k], nogood.values[k]);
            }
        }
        domain.clock.spend(4L * nogood.size());
    }

    void add(int position) {
        if (!members.get(position)) {
            members.set(position);
            size++;
            top = Math.max(top, position);
        }
    }

    boolean contains(int position) {
        return members.get(position);
    }

    /** The latest member, or -1. */
    public int latest() {
        top = size == 0 ? -1 : members.previousSetBit(top);
        return top;
    }

    public int takeLatest() {
        int position = latest();
        members.clear(position);
        size--;
        return position;
    }
}
