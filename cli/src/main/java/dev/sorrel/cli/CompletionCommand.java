package dev.sorrel.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print the tab-completion script for bash and zsh.",
        footerHeading = "%nExamples:%n",
        footer = "  source <(sorrel completion)")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine().getOut().print(AutoComplete.bash("sorrel", CommandParser.commandLine("")));
    }
}
