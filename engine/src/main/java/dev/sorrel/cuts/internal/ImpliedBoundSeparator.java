package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import java.util.Optional;
import java.util.function.Consumer;

/** Offers the implications that the LP solution breaks, such as x <= u·y where only a sum of such x is tied to y. */
final class ImpliedBoundSeparator implements Separator {
    @Override
    public void separate(CutRound round, Consumer<Cut> offer) {
        SparseSum terms = new SparseSum(round.columns);
        for (Implications.Implication bound : round.implications.all) {
            double sign = bound.upper() ? 1 : -1;
            double limit = bound.slope() * round.value[bound.binary()] + bound.constant();
            if (sign * (round.value[bound.variable()] - limit) > 1e-4) {
                terms.clear();
                terms.add(bound.variable(), sign);
                terms.add(bound.binary(), -sign * bound.slope());
                Optional.ofNullable(round.finish(terms, sign * bound.constant()))
                        .ifPresent(offer);
            }
        }
    }
}
