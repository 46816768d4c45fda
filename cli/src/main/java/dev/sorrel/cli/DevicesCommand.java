package dev.sorrel.cli;

import dev.sorrel.nn.learning.TrainingDevice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "devices",
        description = "List the devices on which a network can run.",
        footerHeading = "%nExamples:%n",
        footer = "  sorrel devices")
final class DevicesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        TrainingDevice.describeAll().forEach(spec.commandLine().getOut()::println);
    }
}
