package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns the meters of a solve into the lines that users see. */
final class Statistics {
    private Statistics() {}

    static List<ComponentStatistics> of(Components components) {
        List<ComponentStatistics> lines = new ArrayList<>();
        for (Map.Entry<String, Meter> entry : components.meters().entrySet()) {
            Meter meter = entry.getValue();
            if (meter.calls() > 0) {
                lines.add(new ComponentStatistics(entry.getKey(), meter.calls(), meter.seconds(), meter.found()));
            }
        }
        return lines;
    }
}
