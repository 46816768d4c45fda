package dev.sorrel.tree.internal.environment;

import dev.sorrel.internal.Inequality;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.search.Problem;
import java.util.List;
import java.util.Optional;

/** The problem of a search as users see it. */
public interface ProblemSource {
    /** With the domain's global bounds as they are now, and these cuts. */
    Problem withCuts(List<Inequality> cuts);

    VariableMap variables();

    /** What the variables were in the solutions of similar models; empty without hints. */
    Optional<LikelyValues> likelyValues();
}
