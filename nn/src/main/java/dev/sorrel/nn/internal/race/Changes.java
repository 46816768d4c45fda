package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.policy.NetworkUse;
import dev.sorrel.nn.internal.policy.PolicyContents;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Turns the race's changes, which may name hints and a use of the network, into the parts of a policy. */
public final class Changes {
    private static final List<String> HINT_PARTS = List.of("hints/pseudocosts", "hints/values");
    private static final String WITH_HANDOVER = "@";

    private Changes() {}

    /** The ways of using a network that are raced; with handovers to pseudocosts, if {@code handovers}. */
    public static List<String> networkUses(boolean handovers) {
        List<String> uses = new ArrayList<>(List.of("alone", "shortlist:4", "among:8"));
        if (handovers) {
            uses.add("alone" + WITH_HANDOVER + "gap:0.15");
        }
        return uses;
    }

    public static boolean isHint(String setting) {
        return HINT_PARTS.contains(setting);
    }

    public static boolean isNetwork(String setting) {
        return setting.equals(Factor.NETWORK);
    }

    public static Map<String, String> only(Map<String, String> changes, Predicate<String> settings) {
        Map<String, String> kept = new TreeMap<>(changes);
        kept.keySet().removeIf(settings.negate());
        return kept;
    }

    static boolean useHints(Map<String, String> changes) {
        return HINT_PARTS.stream().anyMatch(changes::containsKey);
    }

    /** In the race a kind of hint is off unless it is named; in a solver it is on once there are hints. */
    static Map<String, String> settings(Map<String, String> changes) {
        Map<String, String> settings = only(changes, setting -> !isNetwork(setting));
        if (useHints(changes)) {
            HINT_PARTS.forEach(part -> settings.putIfAbsent(part, "off"));
        }
        HINT_PARTS.forEach(part -> settings.remove(part, "default"));
        return settings;
    }

    /** The network in the way that this value of the factor names. */
    static PolicyContents network(Actor actor, String value) {
        String[] parts = value.split(WITH_HANDOVER);
        return PolicyContents.EMPTY.withNetwork(
                parts.length == 1 ? actor : actor.with(Handover.parse(parts[1])), NetworkUse.parse(parts[0]));
    }
}
