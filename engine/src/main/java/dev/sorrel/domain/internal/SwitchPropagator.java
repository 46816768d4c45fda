package dev.sorrel.domain.internal;

import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Bounds that hold while a literal is true. A bound that can no longer be met makes its literal false. */
public final class SwitchPropagator implements Reason {
    private record Implication(int literal, int code, double value) {
        /** The bound on the opposite code from which the value is out of reach. */
        double ruledOutFrom() {
            return Math.nextUp(Tolerances.FEASIBILITY - value);
        }
    }

    private final Domain domain;
    private final List<Implication> implications = new ArrayList<>();

    /** By code, the implications that may act when it rises; empty until there is one. */
    private IntArrayList[] watchers = {};

    SwitchPropagator(Domain domain) {
        this.domain = domain;
    }

    /** While the literal is true, the code is at least this. It acts at once, so add it after the rows. */
    public void add(int literal, int code, double value) {
        if (watchers.length == 0) {
            watchers = new IntArrayList[domain.bound.length];
        }
        for (int watched : new int[] {literal, code ^ 1}) {
            watchers[watched] = watchers[watched] == null ? new IntArrayList(2) : watchers[watched];
            watchers[watched].add(implications.size());
        }
        implications.add(new Implication(literal, code, domain.integral[code >> 1] ? Tolerances.ceil(value) : value));
        act(implications.size() - 1);
    }

    void propagate(int code) {
        if (watchers.length > 0 && watchers[code] != null) {
            for (int k = 0; k < watchers[code].size(); k++) {
                act(watchers[code].getInt(k));
            }
            domain.clock.spend(10L * watchers[code].size());
        }
    }

    private void act(int index) {
        Implication implication = implications.get(index);
        int literal = implication.literal();
        double opposite = domain.bound[implication.code() ^ 1];
        if (opposite >= implication.ruledOutFrom()) {
            domain.raise(literal ^ 1, literal & 1, this, 2 * index + 1);
        } else if (domain.bound[literal] >= 1 - (literal & 1)) {
            domain.raise(implication.code(), Math.min(implication.value(), -opposite), this, 2 * index);
        }
    }

    @Override
    public void explain(int position, ConflictSet into) {
        int detail = domain.trail.detail(position);
        Implication implication = implications.get(detail >> 1);
        if ((detail & 1) == 0) {
            into.require(implication.literal(), 1 - (implication.literal() & 1));
        } else {
            into.require(implication.code() ^ 1, implication.ruledOutFrom());
        }
    }

    @Override
    public String description() {
        return "an indicator, a set or a semi variable";
    }
}
