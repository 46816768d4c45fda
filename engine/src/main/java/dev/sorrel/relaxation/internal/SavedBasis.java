package dev.sorrel.relaxation.internal;

import dev.sorrel.lp.Basis;
import java.util.List;

/**
 * A basis with the cuts that its last rows stood for, so that it keeps its meaning as cuts come and go. Bases of the
 * same LP share the list.
 */
public record SavedBasis(Basis basis, List<PooledCut> cuts) {}
