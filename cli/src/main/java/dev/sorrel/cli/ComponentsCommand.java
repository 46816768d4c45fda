package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import dev.sorrel.cli.internal.PluginOption;
import dev.sorrel.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "components",
        description = "List the parts of the solver that --without switches off.",
        footerHeading = "%nExamples:%n",
        footer = {"  sorrel components", "  sorrel solve plan.mps --without heuristics,cuts/gomory"})
final class ComponentsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PluginOption plugins;

    @Override
    public void run() {
        // Each added plug-in has an effort, besides the settings that it declares.
        List<SolverSetting> efforts = new ArrayList<>(plugins.solver().pluginSettings());
        for (Object added : plugins.added()) {
            if (added instanceof Plugin plugin) {
                efforts.removeAll(plugin.declaredSettings());
            }
        }
        Stream.concat(Solver.components().stream(), efforts.stream().map(SolverSetting::name))
                .forEach(spec.commandLine().getOut()::println);
    }
}
