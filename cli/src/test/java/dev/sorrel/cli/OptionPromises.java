package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.learn.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands, their options and arguments, and the names that those take. */
final class OptionPromises {
    private static final Set<Class<?>> WHOLE = Set.of(int.class, Integer.class, long.class, Long.class);
    private static final Set<Class<?>> REAL = Set.of(double.class, Double.class);

    private OptionPromises() {}

    static Promises ofThisBuild() {
        Promises promises = new Promises();
        describe(CommandParser.commandLine("").getCommandSpec(), promises);
        for (Setting setting : Setting.values()) {
            promises.offer("hyperparameters", setting.id());
        }
        Policy.bundledNames().forEach(name -> promises.offer("bundled policies", name));
        return promises;
    }

    static void describe(CommandSpec command, Promises promises) {
        String subject = command.qualifiedName();
        promises.offer(subject, "is a command");
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                describe(option, name, subject, promises);
            }
        }
        for (PositionalParamSpec argument : command.positionalParameters()) {
            describe(argument, "argument " + (argument.index().min() + 1), subject, promises);
        }
        command.subcommands().values().forEach(each -> describe(each.getCommandSpec(), promises));
    }

    private static void describe(ArgSpec argument, String name, String subject, Promises promises) {
        promises.offer(subject, name + " takes " + value(argument));
        if (argument.isMultiValue()) {
            promises.offer(subject, name + " may be repeated");
        }
        if (argument.arity().max() > 1) {
            promises.offer(subject, name + " takes several words");
        }
        if (!argument.splitRegex().isEmpty()) {
            promises.offer(subject, name + " splits at " + argument.splitRegex());
        }
        if (argument.required()) {
            promises.demand(subject, name);
        }
    }

    /** As a user sees it, whichever class holds it. */
    private static String value(ArgSpec argument) {
        Class<?> type = argument.auxiliaryTypes()[0];
        if (argument.arity().max() == 0) {
            return "no value";
        }
        if (WHOLE.contains(type)) {
            return "a whole number";
        }
        return REAL.contains(type) ? "a number" : type == Duration.class ? "a duration" : "text";
    }

    /** A command and one word for each name that completion offers, and for each value of a solver setting. */
    static List<String> choices() {
        List<String> choices = new ArrayList<>();
        for (CommandLine command :
                CommandParser.commandLine("").getSubcommands().values()) {
            for (ArgSpec argument : command.getCommandSpec().args()) {
                String start = command.getCommandName() + " "
                        + (argument instanceof OptionSpec option ? option.longestName() + "=" : "");
                if (argument.completionCandidates() != null) {
                    argument.completionCandidates().forEach(name -> choices.add(start + name));
                }
            }
        }
        for (SolverSetting setting : Solver.settings()) {
            setting.values().forEach(value -> choices.add("solve --set=" + setting.name() + "=" + value));
        }
        return choices.stream().sorted().distinct().toList();
    }
}
