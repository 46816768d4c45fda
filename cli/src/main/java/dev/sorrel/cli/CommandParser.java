package dev.sorrel.cli;

import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.Durations;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands and their help, as picocli parses them. */
@Command(
        name = "sorrel",
        description = "Solves mixed-integer linear programs, and learns to branch on your own family of them.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = CommandParser.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel solve plan.mps --time-limit 60 --solution plan.sol",
            "  sorrel learn models/ --budget 10m --out mine.safetensors",
            "  sorrel solve next.mps --policy mine.safetensors",
            "  sorrel solve --help",
            "",
            "For PuLP, Pyomo, JuMP and AMPL there are 'sorrel-cbc -help' and 'sorrel STUB -AMPL'."
        })
final class CommandParser {
    private static final int HELP_WIDTH = 100;

    private CommandParser() {}

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = commandLine(arguments.length == 0 ? "" : arguments[0]);
        line.setOut(out).setErr(err);
        if (arguments.length == 0) {
            line.usage(err);
            return Errors.USAGE;
        }
        return line.execute(arguments);
    }

    /** Reading a command's annotations takes time, so if {@code wanted} names one, the others are left out. */
    static CommandLine commandLine(String wanted) {
        CommandLine line = new CommandLine(new CommandParser());
        List<Class<?>> named = Commands.ALL.stream()
                .filter(type -> type.getAnnotation(Command.class).name().equals(wanted))
                .toList();
        for (Class<?> type : named.isEmpty() ? Commands.ALL : named) {
            CommandLine command = new CommandLine(type);
            CommandSpec spec = command.getCommandSpec();
            if (spec.findOption("--help") == null) {
                spec.addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
            }
            spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(28);
            line.addSubcommand(command);
        }
        line.addSubcommand(new CommandLine.HelpCommand());
        return line.registerConverter(Duration.class, Durations::parse)
                .registerConverter(Family.class, text -> Choices.parse(Family.class, text))
                .registerConverter(Size.class, text -> Choices.parse(Size.class, text))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setParameterExceptionHandler((failure, arguments) -> UsageErrors.report(failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> Errors.report(command.getErr(), failure));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Main.version()};
        }
    }
}
