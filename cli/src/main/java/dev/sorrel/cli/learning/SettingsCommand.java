package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.nn.learning.LearningSettings;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code sorrel settings}. */
@Command(
        name = "settings",
        description = "List the hyperparameters that --set changes, with their values in each preset.",
        footerHeading = "%nExamples:%n",
        footer = {"  sorrel settings", "  sorrel learn models/ --set graph=full,handover=depth:10"})
public final class SettingsCommand implements Callable<Integer> {
    private static final String ROW = "%-20s %-9s %-9s %-9s %-9s %s%n";

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(ROW, "name", "quick", "short", "paper", "full", "meaning");
        for (String name : LearningSettings.names()) {
            out.printf(
                    ROW,
                    name,
                    value("quick", name),
                    value("short", name),
                    value("paper", name),
                    value("full", name),
                    LearningSettings.meaning(name));
        }
        return Errors.OK;
    }

    private static String value(String preset, String name) {
        return LearningSettings.preset(preset).get(name);
    }
}
