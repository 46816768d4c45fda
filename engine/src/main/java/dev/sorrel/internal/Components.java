package dev.sorrel.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The switches and meters of one solve. A component is named {@code group/part}, as in {@code presolve/probing}. */
public final class Components {
    private final Set<String> disabled;
    private final Map<String, Meter> meters = new LinkedHashMap<>();

    /** Each disabled name is a component or a whole group. */
    public Components(Set<String> disabled) {
        this.disabled = Set.copyOf(disabled);
    }

    public boolean isEnabled(String name) {
        int slash = name.indexOf('/');
        return !disabled.contains(name) && (slash < 0 || !disabled.contains(name.substring(0, slash)));
    }

    public Meter meter(String name) {
        return meters.computeIfAbsent(name, key -> new Meter());
    }

    /** All meters, in the order of first use. */
    public Map<String, Meter> meters() {
        return Collections.unmodifiableMap(meters);
    }
}
