package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.PluginOption;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.NodeSelector;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "solver-settings",
        description = "List the settings that 'solve --set' takes.",
        footerHeading = "%nExamples:%n",
        footer = {"  sorrel solver-settings", "  sorrel solve plan.mps --set cuts=high,heuristics/pump=off"})
final class SolverSettingsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PluginOption plugins;

    @Override
    public void run() {
        List<SolverSetting> settings = new ArrayList<>(Solver.settings());
        Solver solver = plugins.solver();
        if (!plugins.jars().isEmpty()) {
            // A solver keeps the settings of a rule or a selector that another has replaced.
            for (Class<? extends Plugin> kind : List.of(BranchingRule.class, NodeSelector.class)) {
                for (Plugin plugin : plugins.all(kind)) {
                    solver = solver.withPlugin(plugin);
                }
            }
        }
        settings.addAll(solver.pluginSettings());
        PrintWriter out = spec.commandLine().getOut();
        for (SolverSetting setting : settings) {
            out.printf("%-32s %-21s %s%n", setting.name(), String.join("|", setting.values()), setting.description());
        }
    }
}
