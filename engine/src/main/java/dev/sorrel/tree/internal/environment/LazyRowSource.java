package dev.sorrel.tree.internal.environment;

import dev.sorrel.internal.Inequality;
import java.util.List;

/** The lazy rows of a solve, in the relaxation's variables. */
public interface LazyRowSource {
    /** Whether there are lazy rows, or may come to be. */
    boolean mayExist();

    /** Those that have become known since the last call. */
    List<Inequality> takeNew();
}
