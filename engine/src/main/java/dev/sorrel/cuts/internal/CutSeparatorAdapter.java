package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;

/** A {@link CutSeparator} as a plug-in. */
public record CutSeparatorAdapter(CutSeparator separator) implements Separator {
    @Override
    public void separate(SeparatorContext context) {
        separator.separate(context.node(), context::addCut);
    }

    @Override
    public Timing timing() {
        return Timing.EVERY_ROOT_ROUND;
    }

    @Override
    public String name() {
        return separator.name();
    }
}
