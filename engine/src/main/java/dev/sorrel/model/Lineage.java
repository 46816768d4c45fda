package dev.sorrel.model;

import java.util.Arrays;
import java.util.List;

/**
 * Tells which builder added each variable, or each row, of a model that went through {@link Model#toBuilder()}. Two
 * handles stand for the same thing if they agree in that builder and in their index.
 */
final class Lineage {
    private final Origin[] origins;
    /** The first index that each origin added, ascending. */
    private final int[] starts;

    Lineage(Origin first) {
        this(new Origin[] {first}, new int[] {0});
    }

    private Lineage(Origin[] origins, int[] starts) {
        this.origins = origins;
        this.starts = starts;
    }

    /** The lineage of a builder that inherits so many entries. A builder that added none is forgotten. */
    Lineage continuedBy(Origin next, int inherited) {
        int kept = starts.length;
        while (kept > 0 && starts[kept - 1] >= inherited) {
            kept--;
        }
        Lineage longer = new Lineage(Arrays.copyOf(origins, kept + 1), Arrays.copyOf(starts, kept + 1));
        longer.origins[kept] = next;
        longer.starts[kept] = inherited;
        return longer;
    }

    Origin originOf(int index) {
        int position = Arrays.binarySearch(starts, index);
        return origins[position >= 0 ? position : -position - 2];
    }

    /**
     * The index of a handle among so many entries of this lineage.
     *
     * @throws IllegalArgumentException if it stands for none of them
     */
    int resolve(Object handle, Origin origin, int index, int count) {
        boolean related = originOf(index) == origin;
        if (related && index < count) {
            return index;
        }
        throw new IllegalArgumentException((handle instanceof Row ? "row " : "variable ")
                + handle
                + (related ? " was added after this model was built" : " belongs to another model"));
    }

    /** The builders in it, the oldest first. */
    List<Origin> origins() {
        return List.of(origins);
    }
}
