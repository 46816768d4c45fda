package dev.sorrel.cli.internal;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.io.WholeFiles;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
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

    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar or class folder with branching rules of your own. May be repeated.")
    private List<Path> plugins = new ArrayList<>();

    private List<BranchingRule> registered;

    /** The jars that were given. */
    public List<Path> plugins() {
        return List.copyOf(plugins);
    }

    /** The rule of this name, or a {@link UsageException} that lists the names. */
    public BranchingRule named(String name) {
        return find(name).orElseThrow(() -> {
            Stream<String> names =
                    Stream.concat(CLASSICAL.stream(), registered().stream().map(BranchingRule::name));
            return new UsageException(
                    "there is no branching rule '" + name + "'; there are " + names.collect(Collectors.joining(", ")));
        });
    }

    /** The rule of this name, in any letter case, if there is one. */
    public Optional<BranchingRule> find(String name) {
        UsageException.require(vhbProbability >= 0 && vhbProbability <= 1, "--vhb-probability must lie in 0 to 1");
        List<BranchingRule> matches = new ArrayList<>();
        classical(name).ifPresent(matches::add);
        if (matches.isEmpty() || !plugins.isEmpty()) {
            registered().stream()
                    .filter(rule -> name.equalsIgnoreCase(rule.name()))
                    .forEach(matches::add);
        }
        UsageException.require(matches.size() <= 1, matches.size() + " branching rules are named '" + name + "'");
        return matches.stream().findFirst();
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

    private List<BranchingRule> registered() {
        if (registered == null) {
            URL[] urls = plugins.stream().map(RuleOptions::location).toArray(URL[]::new);
            // The loader stays open, because a rule may load more classes at any time.
            ClassLoader loader = new URLClassLoader(urls, BranchingRule.class.getClassLoader());
            try {
                registered = ServiceLoader.load(BranchingRule.class, loader).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();
            } catch (ServiceConfigurationError | LinkageError e) {
                String cause = e.getCause() == null ? "" : ": " + e.getCause();
                throw new IllegalStateException("cannot load a plug-in: " + e.getMessage() + cause, e);
            }
            if (registered.isEmpty() && !plugins.isEmpty()) {
                throw new IllegalStateException(
                        "no plug-in lists a rule in META-INF/services/" + BranchingRule.class.getName());
            }
        }
        return registered;
    }

    private static URL location(Path plugin) {
        try {
            if (!Files.isDirectory(plugin)) {
                // A class loader passes over a missing or damaged jar in silence.
                new JarFile(plugin.toFile()).close();
            }
            return plugin.toUri().toURL();
        } catch (IOException e) {
            throw new IllegalStateException("cannot load the plug-in " + plugin + ": " + WholeFiles.reason(e), e);
        }
    }

    /** The classical names, for completion. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return CLASSICAL.iterator();
        }
    }
}
