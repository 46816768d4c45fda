package dev.sorrel.plugin;

import dev.sorrel.SolverSetting;
import java.util.List;

/** The values that a solve's settings have. */
@FunctionalInterface
public interface SettingValues {
    /** The value that the setting was given, or else its default. */
    String value(SolverSetting setting);

    /** The option that stands at the same place as the setting's value does among its values. */
    default <T> T pick(SolverSetting setting, List<T> options) {
        return options.get(setting.values().indexOf(value(setting)));
    }
}
