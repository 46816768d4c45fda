package dev.sorrel.cli;

import dev.sorrel.Solver;
import picocli.CommandLine.Command;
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

    @Override
    public void run() {
        Solver.components().forEach(spec.commandLine().getOut()::println);
    }
}
