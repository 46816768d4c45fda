package dev.sorrel.tree.internal.propagators;

import dev.sorrel.domain.internal.BoundsReason;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.domain.internal.Trail;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;
import dev.sorrel.relaxation.internal.ReducedCostFixing;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.BoundChange;
import dev.sorrel.symmetry.internal.Symmetry;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.List;
import java.util.Optional;

/** The context of all propagators of one search. The built-in ones also use its access to the engine. */
final class PropagatorHost extends DomainContext implements PropagatorContext {
    final Symmetry symmetry;

    /** The pairs of literals that presolve has found to exclude each other. */
    final List<int[]> implications;

    private Optional<ReducedCostFixing> rootLp = Optional.empty();
    private Optional<NodeBounds> node = Optional.empty();
    private Propagator.Timing timing = Propagator.Timing.SEARCH_START;

    /** The first change on the trail that is new to the propagators; negative if all variables are. */
    private int firstNew;

    private int found;

    PropagatorHost(Relaxation relaxation, Symmetry symmetry, List<int[]> implications, PluginRuntime runtime) {
        super(relaxation, runtime);
        this.symmetry = symmetry;
        this.implications = implications;
    }

    /** The host behind the context of a built-in propagator. */
    static PropagatorHost of(PropagatorContext context) {
        return (PropagatorHost) context;
    }

    void setOccasion(Propagator.Timing newTiming, Optional<NodeBounds> newNode, int newFirstNew) {
        timing = newTiming;
        node = newNode;
        firstNew = newFirstNew;
    }

    void beginCall(String name, long work) {
        begin(name, work);
        found = 0;
    }

    /** The bounds that this call has tightened. */
    int found() {
        return found;
    }

    void count(int bounds) {
        found += bounds;
    }

    Optional<ReducedCostFixing> rootLp() {
        return rootLp;
    }

    void rememberRootLp() {
        rootLp = Optional.of(new ReducedCostFixing(relaxation));
    }

    @Override
    public Propagator.Timing timing() {
        return timing;
    }

    @Override
    public NodeBounds node() {
        return node.orElseThrow(() -> new IllegalStateException(caller() + " has no node at " + timing));
    }

    @Override
    public int[] changedVariables() {
        if (firstNew < 0) {
            return Sorting.identity(domain.variableCount());
        }
        IntLinkedOpenHashSet changed = new IntLinkedOpenHashSet();
        for (int position = firstNew; position < domain.mark(); position++) {
            int code = domain.trail().code(position);
            if (code != Trail.NO_BOUND) {
                changed.add(code >> 1);
            }
        }
        spend(10L * (domain.mark() - firstNew));
        return changed.toIntArray();
    }

    @Override
    public boolean tighten(BoundChange change, List<BoundChange> reason) {
        double value = bound(change);
        return isTighter(change, value) && apply(change, value, checked(reason));
    }

    @Override
    public boolean tighten(BoundChange change) {
        double value = bound(change);
        return isTighter(change, value) && apply(change, value, new Reason.Given(caller()));
    }

    @Override
    public void fail(List<BoundChange> reason) {
        if (!domain.isEmpty()) {
            domain.fail(checked(reason), 0);
            found++;
        }
    }

    /** The bound of an integer is rounded inwards, and one that passes its opposite only by round-off meets it. */
    private double bound(BoundChange change) {
        int j = change.variable();
        double value = checkedBound(j, change.upper(), change.value());
        if (domain.isIntegral(j)) {
            return value;
        }
        double opposite = change.upper() ? domain.lower(j) : domain.upper(j);
        double beyond = change.upper() ? opposite - value : value - opposite;
        return beyond > 0 && beyond <= Tolerances.FEASIBILITY ? opposite : value;
    }

    private boolean isTighter(BoundChange change, double value) {
        int j = change.variable();
        return !domain.isEmpty() && (change.upper() ? value < domain.upper(j) : value > domain.lower(j));
    }

    private boolean apply(BoundChange change, double value, Reason reason) {
        if (node.isPresent()) {
            node.get().tighten(change.variable(), change.upper(), value, reason);
        } else {
            domain.tighten(change.variable(), change.upper(), value, reason);
        }
        found++;
        spend(20);
        return true;
    }

    private Reason checked(List<BoundChange> reason) {
        int[] codes = new int[reason.size()];
        double[] values = new double[codes.length];
        for (int k = 0; k < codes.length; k++) {
            BoundChange bound = reason.get(k);
            codes[k] = Domain.code(requireVariable(bound.variable()), bound.upper());
            values[k] = bound.upper() ? -bound.value() : bound.value();
            if (!(domain.bound(codes[k]) >= values[k])) {
                throw misuse("gave a reason that does not hold: variable " + bound.variable()
                        + (bound.upper() ? " <= " : " >= ") + bound.value());
            }
        }
        spend(10L * codes.length);
        return new BoundsReason(caller(), codes, values);
    }
}
