package dev.sorrel.presolve.internal;

import dev.sorrel.constraints.internal.Unseen;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The {@link PresolveLoop} without the user's presolvers. */
public final class Presolver {
    public static final List<Part> PARTS = PresolveLoop.PARTS;

    private Presolver() {}

    public static Presolved run(Model model, BitSet implied, Components components, WorkClock clock) {
        return PresolveLoop.run(model, implied, components, clock);
    }

    public static Presolved run(Model model, BitSet implied, Unseen unseen, Components components, WorkClock clock) {
        return PresolveLoop.run(model, implied, unseen, UserPresolvers.first(List.of(), model), components, clock);
    }

    public static Optional<Presolved> runInTime(Model model, Unseen unseen, Components components, WorkClock clock) {
        return PresolveLoop.runInTime(model, unseen, UserPresolvers.first(List.of(), model), components, clock);
    }
}
