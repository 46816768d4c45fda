package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.learning.LearningSettings;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A mixin for the hyperparameters. */
final class SettingOptions {
    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "quick (default), for minutes of training; short, the paper's objective for minutes;"
                    + " paper, its exact method; or full, that with its amount of data.")
    private String preset = "quick";

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Change hyperparameters. 'sorrel settings' lists them.")
    private List<String> changes = new ArrayList<>();

    LearningSettings settings() {
        LearningSettings settings;
        try {
            settings = LearningSettings.preset(preset);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--preset: " + e.getMessage());
        }
        for (String change : changes) {
            String[] parts = change.split("=", 2);
            UsageException.require(parts.length == 2, "--set takes NAME=VALUE, not '" + change + "'");
            try {
                settings = settings.with(parts[0], parts[1]);
            } catch (IllegalArgumentException e) {
                throw new UsageException("--set: " + e.getMessage() + "; 'sorrel settings' lists the settings");
            }
        }
        return settings;
    }
}
