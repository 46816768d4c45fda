package dev.sorrel.cuts.internal;

import dev.sorrel.internal.Part;

/** Offers the implications that the LP solution breaks, such as x <= u·y where only a sum of such x is tied to y. */
final class ImpliedBoundSeparator implements Separator {
    @Override
    public Part part() {
        return Part.budgeted("cuts/implied-bound", "Bounds that a binary implies for another variable");
    }

    @Override
    public void separate(CutRound round) {
        round.clock.spend(5L * round.variableBounds.implied.size());
        for (VariableBounds.Bound bound : round.variableBounds.implied) {
            if (bound.slack(round.value) < -1e-4 && !round.mustStop()) {
                double sign = bound.upper() ? 1 : -1;
                round.terms.clear();
                round.terms.add(bound.variable(), sign);
                round.terms.add(bound.integer(), -sign * bound.slope());
                round.offer(sign * bound.constant());
            }
        }
    }
}
