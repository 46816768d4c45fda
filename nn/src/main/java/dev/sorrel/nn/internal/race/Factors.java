package dev.sorrel.nn.internal.race;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import dev.sorrel.nn.internal.eval.SolverSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Chooses which of the solver's declared settings are raced, and guesses their effects from where the default solver's
 * effort went. A part that took time and found nothing is nearly sure to be worth switching off; one that took next to
 * no time is left alone.
 */
final class Factors {
    private static final double LEAST_SHARE = 0.01;
    private static final double LARGE_SHARE = 0.06;
    private static final double LEAST_TREE_SHARE = 0.15;

    /** The defaults suit most models, so a change with no evidence in its favour is expected to cost a little. */
    private static final double PRIOR_COST = 0.04;

    private static final double DEVIATION = 0.1;

    /** About five seconds. */
    private static final double BRIEF_WORK = 2e9;

    private static final List<String> GROUPS = List.of("cuts", "heuristics", "conflicts");

    /** The lines of the statistics that a setting acts on, where they are not its own. */
    private static final Map<String, List<String>> LINES = Map.of(
            "cuts", List.of("cuts/", "lp/cuts"),
            "cuts/patience", List.of("cuts/selection"),
            "branching/probes", List.of("branching"),
            "heuristics/tree-dives", List.of("heuristics/dive-"),
            "heuristics/tree-searches", List.of("heuristics/crossover", "heuristics/vicinity", "heuristics/rins"));

    /** Parts whose effect shows in the tree's time and not in their own. */
    private static final List<String> SHAPE_THE_TREE = List.of(
            "presolve/restart", "presolve/tree-restart", "propagation/objective", "branching/probes", "cuts/tree");

    private static final List<String> FIND_LATE_SOLUTIONS = List.of("heuristics", "heuristics/tree-dives");

    private final EffortProfile profile;
    private final boolean hasTree;
    private final boolean isBrief;
    private final List<Factor> factors = new ArrayList<>();

    private Factors(EffortProfile profile) {
        this.profile = profile;
        isBrief = profile.median(run -> run.trajectory().work()) < BRIEF_WORK;
        hasTree = profile.treeShare() >= LEAST_TREE_SHARE;
    }

    /** What the user has chosen is not raced. */
    static List<Factor> of(
            EffortProfile profile, NameCorrelation correlation, List<String> networkUses, SolverSetup user) {
        Factors chosen = new Factors(profile);
        List<String> parts = Solver.components();
        for (SolverSetting setting : Solver.settings()) {
            if (GROUPS.contains(setting.name())
                    || parts.contains(setting.name()) && !setting.name().startsWith(Factor.HINTS)) {
                chosen.addEfforts(setting);
            } else if (setting.name().contains("/") && !parts.contains(setting.name())) {
                chosen.addChoices(setting);
            }
        }
        user.base().pluginSettings().forEach(chosen::addPluginSetting);
        chosen.addHints(correlation);
        networkUses.forEach(use -> chosen.factors.add(new Factor(Factor.NETWORK, use, 0, 3 * DEVIATION)));
        return chosen.factors.stream()
                .filter(factor -> !isFixed(factor, user) && !(chosen.isBrief && isFragile(factor)))
                .toList();
    }

    /** These save a little on a small tree, and can cost many times as much on a harder model of the same kind. */
    private static boolean isFragile(Factor factor) {
        return factor.setting().equals("search/order")
                || factor.value().equals("off") && FIND_LATE_SOLUTIONS.contains(factor.setting());
    }

    private static boolean isFixed(Factor factor, SolverSetup user) {
        String setting = factor.setting();
        if (factor.ofPlugin()) {
            return user.without().contains(setting);
        }
        return setting.equals("search/order") && user.fixesOrder()
                || user.without().stream().anyMatch(off -> setting.equals(off) || setting.startsWith(off + "/"));
    }

    private static List<String> lines(SolverSetting setting) {
        return LINES.getOrDefault(setting.name(), List.of(setting.name()));
    }

    private void addEfforts(SolverSetting setting) {
        String name = setting.name();
        double share = profile.share(lines(setting));
        boolean foundAny = profile.found(lines(setting)) > 0;
        boolean shapesTree = hasTree && SHAPE_THE_TREE.contains(name);
        if (share < LEAST_SHARE && !shapesTree) {
            return;
        }
        if (!foundAny && !shapesTree) {
            factors.add(new Factor(name, "off", -share, 0.01 + 0.3 * share));
            return;
        }
        boolean isGroup = GROUPS.contains(name);
        // Cuts also slow every later LP.
        boolean significant = isGroup || shapesTree || share >= LARGE_SHARE;
        if (significant || name.startsWith("cuts/")) {
            factors.add(
                    new Factor(name, "off", PRIOR_COST - 0.5 * share, (isGroup ? 2 : 0.7) * DEVIATION + 0.5 * share));
        }
        if (significant && !isGroup && setting.values().contains("high")) {
            factors.add(new Factor(name, "high", PRIOR_COST + share, DEVIATION + 0.5 * share));
            if (share >= LARGE_SHARE) {
                factors.add(new Factor(name, "low", PRIOR_COST - 0.5 * share, 0.5 * DEVIATION + 0.4 * share));
            }
        }
    }

    private void addChoices(SolverSetting setting) {
        boolean acts = LINES.containsKey(setting.name()) ? profile.found(lines(setting)) > 0 : hasTree;
        // Another order of nodes seldom helps a proof, and its runs are long.
        double costFactor = setting.name().equals("search/order") ? 4 : 1;
        for (String value : setting.values()) {
            if (acts && !value.equals(setting.defaultValue())) {
                factors.add(new Factor(setting.name(), value, costFactor * PRIOR_COST, DEVIATION));
            }
        }
    }

    /** Nobody has tuned a plug-in's defaults on many models, so each other value is tried, with a wide prior. */
    private void addPluginSetting(SolverSetting setting) {
        double share = profile.share(lines(setting));
        double savedIfOff = profile.found(lines(setting)) > 0 ? 0.5 * share : share;
        for (String value : setting.values()) {
            if (!value.equals(setting.defaultValue())) {
                double mean = value.equals("off") ? PRIOR_COST - savedIfOff : PRIOR_COST;
                factors.add(new Factor(setting.name(), value, mean, 3 * DEVIATION, true));
            }
        }
    }

    private void addHints(NameCorrelation correlation) {
        if (correlation.ofValues()) {
            factors.add(new Factor("hints/values", "default", -2 * PRIOR_COST, 2 * DEVIATION));
            factors.add(new Factor("hints/values", "low", -PRIOR_COST, 1.5 * DEVIATION));
        }
        if (correlation.ofGains() && hasTree) {
            factors.add(new Factor("hints/pseudocosts", "default", -PRIOR_COST, 1.5 * DEVIATION));
            factors.add(new Factor("hints/pseudocosts", "high", 0, 1.5 * DEVIATION));
        }
    }
}
