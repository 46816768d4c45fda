package dev.sorrel.internal;

import dev.sorrel.SolverSetting;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The efforts and meters of one solve. A technique is named {@code group/name}, as in {@code presolve/probing}. */
public final class TechniqueRegistry {
    private final Map<String, Effort> efforts;
    private final Map<String, String> choices;
    private final Map<String, Meter> meters = new LinkedHashMap<>();

    /** Each key is a technique or a whole group; a technique's own entry wins over its group's. */
    public TechniqueRegistry(Map<String, Effort> efforts) {
        this(efforts, Map.of());
    }

    /** The choices are values by name. */
    public TechniqueRegistry(Map<String, Effort> efforts, Map<String, String> choices) {
        this.efforts = new HashMap<>(efforts);
        this.choices = new HashMap<>(choices);
    }

    /** Each name is a technique or a whole group that is switched off. */
    public static TechniqueRegistry without(Collection<String> disabled) {
        Map<String, Effort> efforts = new HashMap<>();
        for (String name : disabled) {
            efforts.put(name, Effort.OFF);
        }
        return new TechniqueRegistry(efforts);
    }

    public Effort effort(Technique technique) {
        Effort own = efforts.get(technique.name());
        return own != null ? own : efforts.getOrDefault(technique.group(), Effort.DEFAULT);
    }

    /** The effort of a user's plug-in, which does not follow its group. */
    public Effort ownEffort(Technique technique) {
        return Effort.of(choices.getOrDefault(technique.name(), Effort.DEFAULT.id()));
    }

    /** A setting whose values are the efforts follows its group, as a technique does. */
    public String value(SolverSetting setting) {
        String chosen = choices.get(setting.name());
        if (chosen != null) {
            return chosen;
        }
        boolean isEffort =
                setting.values().equals(Effort.IDS) && setting.defaultValue().equals(Effort.DEFAULT.id());
        return isEffort ? effort(Technique.budgeted(setting.name(), "")).id() : setting.defaultValue();
    }

    /** The option that stands at the place of the setting's value. */
    public <T> T pick(SolverSetting setting, List<T> options) {
        return options.get(setting.values().indexOf(value(setting)));
    }

    /** Whether the test mode is on that forces restarts, independent techniques and sub-MIPs on small models. */
    public boolean isStressTest() {
        return "stress".equals(choices.get("preset"));
    }

    public boolean isEnabled(Technique technique) {
        return effort(technique) != Effort.OFF;
    }

    public Meter meter(Technique technique) {
        return meter(technique.name());
    }

    public Meter meter(String name) {
        Meter meter = meters.get(name);
        if (meter == null) {
            meter = new Meter();
            meters.put(name, meter);
        }
        return meter;
    }

    /** All meters, in the order of first use. */
    public Map<String, Meter> meters() {
        return Collections.unmodifiableMap(meters);
    }
}
