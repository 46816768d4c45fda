package dev.sorrel.tree.internal.propagators;

import dev.sorrel.internal.Meter;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.Propagator.Timing;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.symmetry.internal.Symmetry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Calls the propagators of one search, the built-in ones and then the user's. */
public final class Propagators {
    private static final Registration<Propagator> ROWS = builtIn(new RowPropagation());

    public static final List<Registration<Propagator>> BUILT_IN = List.of(
            ROWS,
            builtIn(new ObjectivePropagation()),
            builtIn(new ReducedCostPropagation()),
            builtIn(new OrbitalPropagation()));

    /** The line of the statistics that counts the domain's own propagation at nodes. */
    public static final String ROWS_METER = ROWS.name();

    /** The work of a call: a constant, plus the model's size. */
    private static final long CALL_WORK = 10_000;

    private record Entry(Registration<Propagator> registration, Propagator propagator, Meter meter, long budget) {}

    private final PropagatorHost host;
    private final PluginRuntime runtime;
    private final Map<Timing, List<Entry>> byTiming = new EnumMap<>(Timing.class);

    /** {@code implications} are the pairs of literals that presolve has found to exclude each other. */
    public Propagators(Relaxation relaxation, Symmetry symmetry, List<int[]> implications, PluginRuntime runtime) {
        this.runtime = runtime;
        host = new PropagatorHost(relaxation, symmetry, implications, runtime);
        for (Timing timing : Timing.values()) {
            byTiming.put(timing, new ArrayList<>());
        }
        for (Registration<Propagator> registration : runtime.all(Propagator.class, BUILT_IN)) {
            if (registration.isEnabled(runtime.registry())) {
                add(registration);
            }
        }
    }

    private static Registration<Propagator> builtIn(Propagator propagator) {
        return Registration.builtIn("propagation", propagator);
    }

    private void add(Registration<Propagator> registration) {
        TechniqueRegistry registry = runtime.registry();
        double work = registration.effort(registry).factor()
                * (CALL_WORK + host.relaxation.rows().modelSize());
        Propagator propagator = runtime.ask(registration, registration.plugin()::forSearch);
        Entry entry = new Entry(registration, propagator, registry.meter(registration.name()), (long) work);
        for (Timing timing : Timing.values()) {
            if (runtime.ask(registration, () -> registration.plugin().runsAt(timing))) {
                byTiming.get(timing).add(entry);
            }
        }
    }

    /** At the start of the search, on an empty trail. */
    public void start() {
        run(Timing.SEARCH_START, Optional.empty(), -1);
        if (!byTiming.get(Timing.BOUND_CHANGE).isEmpty()) {
            run(Timing.BOUND_CHANGE, Optional.empty(), -1);
            host.domain.listen(firstNew -> run(Timing.BOUND_CHANGE, Optional.empty(), firstNew));
        }
    }

    /** The trail must be the root's. */
    public void afterNewCutoff() {
        run(Timing.NEW_CUTOFF, Optional.empty(), -1);
    }

    public void beforeLp(NodeBounds node) {
        run(Timing.BEFORE_LP, Optional.of(node), -1);
    }

    public void afterLp(NodeBounds node) {
        run(Timing.AFTER_LP, Optional.of(node), -1);
    }

    /** Keeps the relaxation's solution, which must be the root's, for fixings under later cutoffs. */
    public void rememberRootLp() {
        host.rememberRootLp();
    }

    public double rootValue(int variable) {
        return host.rootLp().orElseThrow().rootValue(variable);
    }

    private void run(Timing timing, Optional<NodeBounds> node, int firstNew) {
        host.setOccasion(timing, node, firstNew);
        for (Entry entry : byTiming.get(timing)) {
            Registration<Propagator> registration = entry.registration();
            host.beginCall(registration.name(), entry.budget());
            if (!host.isInfeasible()
                    && runtime.ask(registration, () -> entry.propagator().isReady(host))) {
                entry.meter().start();
                runtime.run(registration, () -> entry.propagator().propagate(host));
                entry.meter().stop(host.found());
                // A user's propagator may count no work, and one that pushes a bound along must still run out.
                host.spend(registration.isBuiltIn() ? 0 : 50);
            }
        }
    }
}
