package dev.sorrel.symmetry.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.Optional;

/** The symmetries of a model, and their uses. Each maps every solution to one that is as good. */
public final class Symmetry {
    public static final Technique REPRESENTATIVES = Technique.plain(
            "symmetry/representatives", "Sets one of several symmetric binaries, of which one must be 1");
    public static final Technique ORBITAL =
            Technique.plain("symmetry/orbital", "Fixes the binaries that are symmetric to one that was branched to 0");

    private final Model model;
    private final Domain domain;
    private final WorkClock clock;
    private final TechniqueRegistry registry;
    private final List<Permutation> generators;

    /** Detects them, if they are not known and any use is switched on. */
    public Symmetry(
            Model model, Domain domain, WorkClock clock, TechniqueRegistry registry, Optional<Generators> known) {
        this.model = model;
        this.domain = domain;
        this.clock = clock;
        this.registry = registry;
        boolean wanted = registry.isEnabled(REPRESENTATIVES) || registry.isEnabled(ORBITAL);
        if (known.isPresent()) {
            generators = known.get().permutations;
        } else {
            generators = wanted && model.integerCount() > 1 ? detect() : List.of();
        }
    }

    public Generators generators() {
        return new Generators(generators);
    }

    private List<Permutation> detect() {
        Meter meter = registry.meter("symmetry/detection");
        meter.start();
        List<Permutation> found = new SymmetryFinder(new ModelGraph(model, domain), clock).find(workAllowed());
        meter.stop(found.size());
        return found;
    }

    private long workAllowed() {
        return 3_000_000 + 40L * model.rows().nonzeroCount();
    }

    /**
     * Makes global the fixings of {@link RepresentativeFixing}; true if there were any, which uses up the symmetries.
     */
    public boolean fixRepresentatives() {
        if (generators.isEmpty() || !registry.isEnabled(REPRESENTATIVES)) {
            return false;
        }
        Meter meter = registry.meter(REPRESENTATIVES);
        meter.start();
        int fixed = new RepresentativeFixing(generators, domain, clock).run(10 * workAllowed());
        meter.stop(fixed);
        return fixed > 0;
    }

    public OrbitalFixing orbitalFixing() {
        return new OrbitalFixing(model, registry.isEnabled(ORBITAL) ? generators : List.of(), clock);
    }

    /**
     * A bound that every better solution meets holds for all variables of its orbit. Presolve then keeps them
     * symmetric.
     */
    public void shareGlobalBounds() {
        if (generators.isEmpty()) {
            return;
        }
        Orbits orbits = new Orbits(model.variableCount());
        for (Permutation generator : generators) {
            orbits.join(generator);
            clock.spend(5L * generator.points().length);
        }
        double[] best = new double[2 * model.variableCount()];
        for (int code = 0; code < best.length; code++) {
            int shared = 2 * orbits.representative(code >> 1) + (code & 1);
            best[shared] = Math.max(domain.globalBound(code), shared == code ? Double.NEGATIVE_INFINITY : best[shared]);
        }
        for (int code = 0; code < best.length; code++) {
            if (domain.isIntegral(code >> 1)) {
                domain.raiseGlobally(code, best[2 * orbits.representative(code >> 1) + (code & 1)], "symmetry");
            }
        }
    }
}
