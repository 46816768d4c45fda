package dev.sorrel.cli;

import dev.sorrel.cli.learning.CollectCommand;
import dev.sorrel.cli.learning.EvaluateCommand;
import dev.sorrel.cli.learning.LearnCommand;
import dev.sorrel.cli.learning.SettingsCommand;
import dev.sorrel.cli.learning.TrainCommand;
import java.util.List;

/** The subcommands, in the order in which the help lists them. Each is a picocli command that returns its exit code. */
final class Commands {
    static final List<Class<?>> ALL = List.of(
            SolveCommand.class,
            ExplainCommand.class,
            RepairCommand.class,
            LearnCommand.class,
            CollectCommand.class,
            TrainCommand.class,
            EvaluateCommand.class,
            SettingsCommand.class,
            CheckCommand.class,
            GenerateCommand.class,
            ConvertCommand.class,
            ComponentsCommand.class,
            SolverSettingsCommand.class,
            DevicesCommand.class,
            CompletionCommand.class);

    private Commands() {}
}
