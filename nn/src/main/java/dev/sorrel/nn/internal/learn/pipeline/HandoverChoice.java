package dev.sorrel.nn.internal.learn.pipeline;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Times a policy with several handovers to pseudocosts, and takes one only if it is clearly faster than none. */
public final class HandoverChoice {
    public static final List<String> OPTIONS = List.of("none", "gap:0.15", "depth:10");

    /** Fewer models than this say too little, however well they agree. */
    private static final int LEAST_MODELS = 5;

    private HandoverChoice() {}

    static Handover of(EpisodeContext context, Actor actor, Trials validation, double seconds) {
        if (validation.instances().size() < LEAST_MODELS) {
            return Handover.NONE;
        }
        List<Brancher> variants = OPTIONS.stream()
                .<Brancher>map(option -> new Brancher.Learned(option, actor.with(Handover.parse(option))))
                .toList();
        return fastest(Evaluation.run(context, variants, validation, EpisodeLimits.NONE, Deadline.in(seconds)));
    }

    /** The methods are named by their handovers, and the first is the one to beat. */
    public static Handover fastest(Comparison timed) {
        int best = IntStream.range(1, timed.methods().size())
                .filter(option -> timed.modelCount() >= LEAST_MODELS
                        && timed.timeRatio(option, 0).high() < 1)
                .boxed()
                .min(Comparator.comparingDouble(
                        option -> timed.timeRatio(option, 0).mean()))
                .orElse(0);
        return Handover.parse(timed.methods().get(best));
    }
}
