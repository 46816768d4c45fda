package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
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

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        for (SolverSetting setting : Solver.settings()) {
            out.printf("%-32s %-21s %s%n", setting.name(), String.join("|", setting.values()), setting.description());
        }
    }
}
