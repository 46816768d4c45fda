package dev.sorrel.domain.internal;

/** Propagates further once the domain's own propagators have found all that they can. */
@FunctionalInterface
public interface FixpointListener {
    /** The changes from this position of the trail on are new to it. */
    void propagate(int firstNew);
}
