package dev.sorrel.symmetry.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * If the binaries of an orbit cannot all be 0, some optimum has any chosen one of them at 1. Done again and again, with
 * the symmetries that leave the earlier choices in place, this gives conflicting items their own bins or colours.
 */
final class RepresentativeFixing {
    private final List<Permutation> generators;
    private final Domain domain;
    private final WorkClock clock;

    RepresentativeFixing(List<Permutation> generators, Domain domain, WorkClock clock) {
        this.generators = new ArrayList<>(generators);
        this.domain = domain;
        this.clock = clock;
    }

    /** Returns the number of choices made. The trail must be empty. */
    int run(long work) {
        long end = clock.now() + work;
        int fixed = 0;
        while (!domain.isEmpty() && clock.now() < end) {
            int best = -1;
            // A choice that implies nothing is not worth the symmetry that it costs.
            int mostImplied = 2;
            for (IntArrayList orbit : freeOrbits()) {
                int implied = clock.now() < end && !clock.isOverdue() ? consequences(orbit) : 0;
                if (implied > mostImplied) {
                    mostImplied = implied;
                    best = orbit.getInt(0);
                }
            }
            if (best < 0) {
                break;
            }
            domain.fix(best, 1);
            domain.commit();
            keepStabiliser(best);
            fixed++;
        }
        return fixed;
    }

    private Collection<IntArrayList> freeOrbits() {
        Orbits orbits = new Orbits(domain.variableCount());
        for (Permutation generator : generators) {
            orbits.join(generator);
            clock.spend(6L * generator.points().length);
        }
        Map<Integer, IntArrayList> members = new LinkedHashMap<>();
        for (int j = 0; j < domain.variableCount(); j++) {
            if (domain.isBinary(j)) {
                members.computeIfAbsent(orbits.representative(j), first -> new IntArrayList())
                        .add(j);
            }
        }
        clock.spend(30L * domain.variableCount());
        return members.values();
    }

    /** The number of bounds that follow from the orbit's first binary being 1; 0 if all of them may be 0. */
    private int consequences(IntArrayList orbit) {
        if (orbit.size() == 1) {
            return 0;
        }
        for (int k = 0; k < orbit.size(); k++) {
            domain.fix(orbit.getInt(k), 0);
        }
        boolean needed = !domain.propagate();
        domain.undoTo(0);
        if (!needed) {
            return 0;
        }
        domain.fix(orbit.getInt(0), 1);
        int implied = domain.propagate() ? domain.mark() : Integer.MAX_VALUE;
        domain.undoTo(0);
        return implied;
    }

    private void keepStabiliser(int variable) {
        generators.removeIf(generator -> IntArrayList.wrap(generator.points()).contains(variable));
    }
}
