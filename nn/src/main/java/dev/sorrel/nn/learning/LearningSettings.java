package dev.sorrel.nn.learning;

import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A value for each hyperparameter, under the names that {@code sorrel settings} lists. It is immutable. */
public final class LearningSettings {
    final Hyperparameters values;

    private LearningSettings(Hyperparameters values) {
        this.values = values;
    }

    /**
     * The preset {@code quick}, {@code short}, {@code paper} or {@code full}.
     *
     * @throws IllegalArgumentException for another name
     */
    public static LearningSettings preset(String name) {
        return new LearningSettings(
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "quick" -> Hyperparameters.QUICK;
                    case "short" -> Hyperparameters.SHORT;
                    case "paper" -> Hyperparameters.PAPER;
                    case "full" -> Hyperparameters.FULL;
                    default ->
                        throw new IllegalArgumentException(
                                "the preset is quick, short, paper or full, not '" + name + "'");
                });
    }

    /** The names of all hyperparameters. */
    public static List<String> names() {
        return Arrays.stream(Setting.values()).map(Setting::id).toList();
    }

    /** What a hyperparameter does, in a few words. */
    public static String meaning(String name) {
        return Setting.named(name).meaning();
    }

    /** A hyperparameter's value. */
    public String get(String name) {
        return values.text(Setting.named(name));
    }

    /**
     * A copy with one value changed.
     *
     * @throws IllegalArgumentException if there is no such name, or it does not take the value
     */
    public LearningSettings with(String name, String value) {
        return new LearningSettings(values.with(name, value));
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
