package dev.sorrel.cli.internal;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** A mixin that finds branching rules by name: the classical ones, and those that users' jars register. */
public final class RuleOptions {
    /** The names of the classical rules. */
    public static final List<String> CLASSICAL = List.of("rpb", "pb", "fsb", "vhb", "mostinf", "random");

    @Option(
            names = "--vhb-probability",
            paramLabel = "P",
            description = "How often vhb uses strong branching. Default: 0.05.")
    private double vhbProbability = 0.05;

    /** The rule of this name, or a {@link UsageException} that lists the names. */
    public BranchingRule named(String name, PluginOption plugins) {
        return find(name, plugins).orElseThrow(() -> {
            Stream<String> names = Stream.concat(
                    CLASSICAL.stream(),
                    plugins.all(BranchingRule.class).stream().map(BranchingRule::name));
            return new UsageException(
                    "there is no branching rule '" + name + "'; there are " + names.collect(Collectors.joining(", ")));
        });
    }

    /** The rule of this name, in any letter case, if there is one. */
    public Optional<BranchingRule> find(String name, PluginOption plugins) {
        UsageException.require(vhbProbability >= 0 && vhbProbability <= 1, "--vhb-probability must lie in 0 to 1");
        Optional<BranchingRule> classical = classical(name);
        if (classical.isPresent() && plugins.jars().isEmpty()) {
            return classical;
        }
        Optional<BranchingRule> own = plugins.find(BranchingRule.class, name);
        UsageException.require(classical.isEmpty() || own.isEmpty(), "2 branching rules are named '" + name + "'");
        return classical.or(() -> own);
    }

    private Optional<BranchingRule> classical(String name) {
        return Optional.ofNullable(
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "rpb" -> BranchingRules.reliability();
                    case "pb" -> BranchingRules.pseudocost();
                    case "fsb" -> BranchingRules.fullStrong();
                    case "vhb" -> BranchingRules.vanillaHybrid(vhbProbability);
                    case "mostinf" -> BranchingRules.mostInfeasible();
                    case "random" -> BranchingRules.random();
                    default -> null;
                });
    }

    /** The classical names, for completion. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return CLASSICAL.iterator();
        }
    }
}
