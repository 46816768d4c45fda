package dev.sorrel.nn.internal.data;

import java.util.function.IntToDoubleFunction;

/** Minus the logarithm of the nodes in a decision's subtree: a return that still varies where bounds do not move. */
public record SubtreeSize() implements TreeReturn {
    @Override
    public double backup(Decision decision, double unit, IntToDoubleFunction valueOf) {
        return -Math.log(1 + nodes(decision.down(), valueOf) + nodes(decision.up(), valueOf));
    }

    private static double nodes(Decision.Child child, IntToDoubleFunction valueOf) {
        return child.decision() == Decision.Child.TERMINAL ? 1 : Math.exp(-valueOf.applyAsDouble(child.decision()));
    }
}
