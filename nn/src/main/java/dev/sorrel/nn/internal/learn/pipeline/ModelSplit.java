package dev.sorrel.nn.internal.learn.pipeline;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * The instances to train on, to select on and to test on.
 *
 * @param testIsUnseen false if there was only one model, so that all three are the same
 */
public record ModelSplit(
        List<ModelSource> training, List<ModelSource> validation, List<ModelSource> test, boolean testIsUnseen) {
    private static final int MOST_HELD_OUT = 200;

    /**
     * Holds out a fifth of the instances for the test and a fifth for validation, at random. With two models, training
     * and validation share one.
     *
     * @param screening until then, instances are read so that no held-out place goes to a bad file
     */
    public static ModelSplit of(List<ModelSource> instances, long seed, EpisodeContext context, Deadline screening) {
        List<ModelSource> usable = new ArrayList<>(instances);
        Collections.shuffle(usable, new Random(new SplittableRandom(seed).nextLong()));
        int checked = 0;
        while (checked < Math.min(usable.size(), 2 * heldOut(usable.size()) + 1)
                && (checked < 3 || !screening.hasPassed())
                && !context.isCancelled()) {
            try {
                usable.get(checked).load();
                checked++;
            } catch (IOException e) {
                context.fail(usable.remove(checked), e.getMessage());
            }
        }
        if (usable.isEmpty()) {
            throw new IllegalStateException("no model could be read");
        }
        if (usable.size() <= 2) {
            List<ModelSource> first = usable.subList(0, 1);
            return new ModelSplit(first, first, usable.subList(usable.size() - 1, usable.size()), usable.size() == 2);
        }
        int each = heldOut(usable.size());
        return new ModelSplit(
                usable.subList(2 * each, usable.size()), usable.subList(each, 2 * each), usable.subList(0, each), true);
    }

    private static int heldOut(int total) {
        return Math.max(1, Math.min(MOST_HELD_OUT, total / 5));
    }
}
