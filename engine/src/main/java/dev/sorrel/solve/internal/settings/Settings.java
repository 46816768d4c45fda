package dev.sorrel.solve.internal.settings;

import dev.sorrel.Hint;
import dev.sorrel.SolverSetting;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.constraints.LazyConstraints;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpMethod;
import dev.sorrel.model.Start;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchListener;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Everything that configures a solve. A solver copies it to change it, so a running solve sees no change. */
public final class Settings {
    public BranchingRule branching = BranchingRules.reliability();
    public NodeSelector selector = NodeSelector.bestBound();
    public LpEngine engine = LpEngine.dual();
    public LpMethod lpMethod = LpMethod.AUTO;
    public final List<SearchListener> listeners = new ArrayList<>();

    /** The user's plug-ins, and the settings that they add. */
    public final List<Registration<?>> plugins = new ArrayList<>();

    public final List<SolverSetting> pluginSettings = new ArrayList<>();

    /** By technique or by group. */
    public final Map<String, Effort> efforts = new HashMap<>();

    public final Map<String, String> choices = new HashMap<>();
    public List<Hint> hints = List.of();
    public Precision precision = Precision.DEFAULT;
    public double seconds = Double.POSITIVE_INFINITY;
    public long nodeLimit = Long.MAX_VALUE;
    public double gap;
    public double absoluteGap;
    public long memoryLimit = Runtime.getRuntime().maxMemory() / 5 * 4;

    /** For the whole solve, where that limit is for the tree; see {@link MemoryBudget}. */
    public long memoryCap = Long.MAX_VALUE;

    public long seed;
    public int threads = 1;
    public int poolSize = 1;
    public boolean provesPool;
    public Optional<LazyConstraints> lazy = Optional.empty();

    /** A start that must be feasible, one that need not, and the result of a similar model. */
    public Optional<double[]> start = Optional.empty();

    public Optional<Start> roughStart = Optional.empty();
    public Optional<SolveArtifacts> earlier = Optional.empty();
    public Optional<double[]> knownSolution = Optional.empty();
    public OptionalDouble objectiveLimit = OptionalDouble.empty();

    /** Bounds a solve within a solve. */
    public long workLimit = Long.MAX_VALUE;

    public boolean stopsAtFirstSolution;

    public Settings copy() {
        Settings copy = inner();
        copy.lpMethod = lpMethod;
        copy.plugins.addAll(plugins);
        copy.pluginSettings.addAll(pluginSettings);
        copy.branching = branching;
        copy.selector = selector;
        copy.listeners.addAll(listeners);
        copy.choices.putAll(choices);
        copy.hints = hints;
        copy.precision = precision;
        copy.threads = threads;
        copy.seconds = seconds;
        copy.nodeLimit = nodeLimit;
        copy.gap = gap;
        copy.absoluteGap = absoluteGap;
        copy.start = start;
        copy.roughStart = roughStart;
        copy.earlier = earlier;
        copy.poolSize = poolSize;
        copy.provesPool = provesPool;
        copy.memoryCap = memoryCap;
        copy.lazy = lazy;
        copy.knownSolution = knownSolution;
        copy.objectiveLimit = objectiveLimit;
        copy.workLimit = workLimit;
        copy.stopsAtFirstSolution = stopsAtFirstSolution;
        return copy;
    }

    /** For a solve within this one. It branches its own way, so that it is the same under every rule. */
    public Settings inner() {
        Settings inner = new Settings();
        inner.engine = engine;
        inner.efforts.putAll(efforts);
        inner.memoryLimit = memoryLimit;
        inner.memoryCap = MemoryBudget.innerCap(this);
        inner.seed = seed;
        return inner;
    }

    boolean capsMemory() {
        return memoryCap < Long.MAX_VALUE;
    }

    /** Gives the listeners a line for their logs. */
    public void tell(String message) {
        for (SearchListener listener : listeners) {
            listener.message(message);
        }
    }

    /** Sets a technique's effort, or that of a whole group. */
    public void set(String name, Effort effort) {
        efforts.keySet().removeIf(key -> key.startsWith(name + "/"));
        efforts.put(name, effort);
    }

    /** Lowers a technique's effort to this, unless it is lower already. */
    public void cap(Technique technique, Effort effort) {
        if (new TechniqueRegistry(efforts).effort(technique).compareTo(effort) > 0) {
            efforts.put(technique.name(), effort);
        }
    }
}
