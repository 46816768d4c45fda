package dev.sorrel.cli.internal;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.cuts.Separator;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.io.WholeFiles;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.search.NodeSelector;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;

/** Makes one instance of each class that a jar lists in the service file of {@link Plugin} or of one of its kinds. */
final class PluginLoader {
    private static final List<Class<?>> SERVICES = List.of(
            Plugin.class,
            BranchingRule.class,
            NodeSelector.class,
            Presolver.class,
            Separator.class,
            Heuristic.class,
            Propagator.class,
            CutSeparator.class,
            PrimalHeuristic.class);

    private PluginLoader() {}

    static List<Object> load(List<Path> jars) {
        URL[] urls = jars.stream().map(PluginLoader::location).toArray(URL[]::new);
        // The loader stays open, because a plug-in may load more classes at any time.
        URLClassLoader loader = new URLClassLoader(urls, Plugin.class.getClassLoader());
        if (!jars.isEmpty()
                && SERVICES.stream().allMatch(service -> loader.findResource(serviceFile(service)) == null)) {
            throw new IllegalStateException(
                    "no plug-in lists a rule or another technique in " + serviceFile(Plugin.class));
        }
        Map<Class<?>, Object> instances = new LinkedHashMap<>();
        try {
            for (Class<?> service : SERVICES) {
                ServiceLoader.load(service, loader).stream()
                        .forEach(provider -> instances.computeIfAbsent(provider.type(), type -> provider.get()));
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            String cause = e.getCause() == null ? "" : ": " + e.getCause();
            throw new IllegalStateException("cannot load a plug-in: " + e.getMessage() + cause, e);
        }
        return List.copyOf(instances.values());
    }

    private static String serviceFile(Class<?> service) {
        return "META-INF/services/" + service.getName();
    }

    private static URL location(Path jar) {
        try {
            if (!Files.isDirectory(jar)) {
                // A class loader passes over a missing or damaged jar in silence.
                new JarFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new IllegalStateException("cannot load the plug-in " + jar + ": " + WholeFiles.reason(e), e);
        }
    }
}
