package dev.sorrel.constraints.internal;

import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What holds besides a model's rows. Presolve, symmetry and the split into parts argue from the rows alone, so they
 * must leave its variables as they are.
 *
 * @param inLazyRows the variables that lazy rows may name; nobody changes the set
 */
public record ExternalLocks(List<Switch> switches, BitSet inLazyRows) {
    public static final ExternalLocks NOTHING = new ExternalLocks(List.of(), new BitSet());

    public boolean isEmpty() {
        return switches.isEmpty() && inLazyRows.isEmpty();
    }

    /** These must stay in the model even if they are fixed. */
    public BitSet inSwitches() {
        BitSet variables = new BitSet();
        for (Switch each : switches) {
            variables.set(each.binary());
            variables.set(each.column());
        }
        return variables;
    }

    /** For a model in which each variable has a new position, or -1 if it was fixed and has gone. */
    public ExternalLocks renumbered(int[] position) {
        if (isEmpty()) {
            return this;
        }
        List<Switch> moved = new ArrayList<>();
        for (Switch each : switches) {
            moved.add(new Switch(
                    position[each.binary()], each.value(), position[each.column()], each.upper(), each.bound()));
        }
        BitSet kept = new BitSet();
        inLazyRows.stream().filter(j -> position[j] >= 0).forEach(j -> kept.set(position[j]));
        return new ExternalLocks(moved, kept);
    }

    /** Without the switches that a model's bounds have settled: they are off for good, or their bound holds anyway. */
    public ExternalLocks within(Model model) {
        List<Switch> open = new ArrayList<>();
        for (Switch each : switches) {
            boolean off = each.value() ? model.upper(each.binary()) < 1 : model.lower(each.binary()) > 0;
            boolean holds = each.upper()
                    ? model.upper(each.column()) <= each.bound()
                    : model.lower(each.column()) >= each.bound();
            if (!off && !holds) {
                open.add(each);
            }
        }
        return new ExternalLocks(open, inLazyRows);
    }
}
