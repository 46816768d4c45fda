package dev.sorrel.cli;

import java.util.List;

/** The subcommands, in the order in which the help lists them. Each is a picocli command that returns its exit code. */
final class Commands {
    static final List<Class<?>> ALL = List.of(
            SolveCommand.class,
            CheckCommand.class,
            GenerateCommand.class,
            ConvertCommand.class,
            ComponentsCommand.class,
            DevicesCommand.class,
            CompletionCommand.class);

    private Commands() {}
}
