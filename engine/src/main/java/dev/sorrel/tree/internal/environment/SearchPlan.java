package dev.sorrel.tree.internal.environment;

import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.lp.LpMethod;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchListener;
import java.util.List;
import java.util.Random;

/**
 * The user's choices that concern a search.
 *
 * @param offset the constant that users see added to the relaxation's objective values
 * @param ruleRandom for branching rules
 * @param ownRandom for cuts and heuristics, apart from the rule's so that neither disturbs the other
 * @param workerId this worker's number among so many {@code workers}
 * @param mayRestart whether the solve would still start again on a smaller problem
 */
public record SearchPlan(
        LpMethod lpMethod,
        NodeSelector selector,
        long memoryLimit,
        List<SearchListener> listeners,
        TechniqueRegistry registry,
        double offset,
        Random ruleRandom,
        Random ownRandom,
        PluginRuntime plugins,
        int workerId,
        int workers,
        boolean mayRestart) {}
