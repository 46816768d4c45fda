package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Separator;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.Cliques;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A round of cuts, at the root or in the tree: run the separators, pick from the pool, and change the LP. */
public final class Separation {
    /** A separator's work in a round at the root: a constant, plus a multiple of the model's size. */
    private static final double ROUND_WORK = 3e6;

    private static final double ROUND_WORK_PER_ENTRY = 60;
    private static final int MOST_DOUBLINGS = 10;

    /** Says which separators take part in a round. */
    @FunctionalInterface
    public interface Filter {
        boolean admits(boolean isBuiltIn, Separator.Timing timing);
    }

    /** A separator of this search, and how it has fared. */
    private static final class Entry {
        final Registration<Separator> registration;
        final Separator separator;
        final Separator.Timing timing;
        int failures;
        int roundsToSkip;

        Entry(Registration<Separator> registration) {
            this.registration = registration;
            separator = registration.plugin().forSearch();
            timing = registration.plugin().timing();
        }
    }

    private final Relaxation relaxation;
    private final Cliques cliques;
    private final NodeState node;
    private final PluginRuntime runtime;
    private final TechniqueRegistry registry;
    private final List<Entry> entries = new ArrayList<>();
    private Optional<CutRound> context = Optional.empty();

    public Separation(Relaxation relaxation, Cliques cliques, NodeState node, PluginRuntime runtime) {
        this.relaxation = relaxation;
        this.cliques = cliques;
        this.node = node;
        this.runtime = runtime;
        registry = runtime.registry();
        for (Registration<Separator> registration : runtime.all(Separator.class, BuiltInSeparators.ALL)) {
            if (registration.isEnabled(registry)) {
                entries.add(runtime.ask(registration, () -> new Entry(registration)));
            }
        }
    }

    /** Made at its first use, which many searches never reach. */
    private CutRound context() {
        if (context.isEmpty()) {
            context = Optional.of(new CutRound(relaxation, cliques, node, runtime));
        }
        return context.get();
    }

    /** Whether any separator that is switched on passes the filter. */
    public boolean has(Filter filter) {
        for (Entry entry : entries) {
            if (filter.admits(entry.registration.isBuiltIn(), entry.timing)) {
                return true;
            }
        }
        return false;
    }

    /** Probes for the bounds that binaries imply. The domain must be at the root, and may be tightened. */
    public void findImplications() {
        Model model = relaxation.model();
        boolean allBinary = true;
        for (int j = 0; j < model.variableCount() && allBinary; j++) {
            allBinary = model.isBinary(j);
        }
        if (!allBinary && !entries.isEmpty()) {
            Meter meter = registry.meter("cuts/implications");
            meter.start();
            meter.stop(context()
                    .variableBounds()
                    .probe(5_000_000 + 300 * relaxation.rows().modelSize()));
        }
    }

    /** Returns the cuts that have entered the LP. With no separator, it still looks through the pool. */
    public List<PooledCut> round(Filter filter, RoundLimits limits) {
        if (has(filter)) {
            separate(filter, limits);
        }
        Meter meter = registry.meter(limits.meter());
        meter.start();
        List<PooledCut> cuts =
                relaxation.pool().select(relaxation.point().values, limits.mostCuts(), limits.mostEntries());
        if (!cuts.isEmpty()) {
            relaxation.changeCuts(cuts, limits.oldestKept());
        }
        meter.stop(cuts.size());
        return cuts;
    }

    private void separate(Filter filter, RoundLimits limits) {
        context().refresh(limits.mostTerms());
        double work = limits.workShare()
                * (ROUND_WORK + ROUND_WORK_PER_ENTRY * relaxation.rows().modelSize());
        for (Entry entry : entries) {
            if (filter.admits(entry.registration.isBuiltIn(), entry.timing)
                    && entry.roundsToSkip-- <= 0
                    && !relaxation.clock().mustStop()) {
                int cuts = run(entry, work);
                entry.failures = cuts > 0 || entry.timing != Separator.Timing.ADAPTIVE ? 0 : entry.failures + 1;
                entry.roundsToSkip = (1 << Math.min(MOST_DOUBLINGS, entry.failures)) / 2 - 1;
            }
        }
    }

    private int run(Entry entry, double work) {
        Registration<Separator> registration = entry.registration;
        CutRound round = context();
        Meter meter = registry.meter(registration.name());
        meter.start();
        round.beginCall(registration.name(), (long)
                (work * registration.effort(registry).factor()));
        runtime.run(registration, () -> entry.separator.separate(round));
        meter.stop(round.found());
        return round.found();
    }
}
