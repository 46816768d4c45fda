package dev.sorrel.nn.internal.eval;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.Probe;
import java.io.IOException;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A plug-in's rule. Only its name travels; another process finds the rule on its own class path. */
public final class PluginRule implements Brancher {
    private static final long serialVersionUID = 1;

    private final String name;
    private final transient BranchingRule loaded;

    public PluginRule(String name, BranchingRule loaded) {
        this.name = name;
        this.loaded = loaded;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public BranchingRule rule(Consumer<Probe> probes) throws IOException {
        if (loaded != null) {
            return loaded;
        }
        return Stream.of(BranchingRule.class, Plugin.class)
                .flatMap(service -> ServiceLoader.load(service).stream())
                .filter(provider -> BranchingRule.class.isAssignableFrom(provider.type()))
                .map(provider -> (BranchingRule) provider.get())
                .filter(rule -> rule.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException("a worker has no branching rule '" + name + "'"));
    }
}
