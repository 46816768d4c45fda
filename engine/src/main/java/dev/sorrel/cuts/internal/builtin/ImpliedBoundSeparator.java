package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.cuts.VariableBound;

/** Offers the implications that the LP solution breaks, such as x <= u·y where only a sum of such x is tied to y. */
public final class ImpliedBoundSeparator implements Separator {
    @Override
    public String name() {
        return "implied-bound";
    }

    @Override
    public String settingDescription() {
        return "Bounds that a binary implies for another variable";
    }

    @Override
    public void separate(SeparatorContext context) {
        context.spend(5L * context.variableBounds().implied().size());
        for (VariableBound bound : context.variableBounds().implied()) {
            if (bound.slack(context.value(bound.variable()), context.value(bound.integer())) < -1e-4
                    && !context.mustReturn()) {
                double sign = bound.upper() ? 1 : -1;
                context.newCut()
                        .add(bound.variable(), sign)
                        .add(bound.integer(), -sign * bound.slope())
                        .addToSide(sign * bound.constant())
                        .offer();
            }
        }
    }
}
