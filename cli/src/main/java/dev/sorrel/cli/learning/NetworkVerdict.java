package dev.sorrel.cli.learning;

import dev.sorrel.nn.Attempt;
import dev.sorrel.nn.Comparison;
import java.util.List;

/** Says in plain words whether a freshly learned policy is worth using. */
final class NetworkVerdict {
    private NetworkVerdict() {}

    static String of(Comparison comparison) {
        List<List<Attempt>> trials = comparison.counted();
        if (trials.isEmpty()) {
            return "Untested: no comparison finished. 'sorrel evaluate' can make one.";
        }
        if (trials.stream().flatMap(List::stream).allMatch(run -> run.decisions() == 0)) {
            return "Untested: no test solve reached a branching decision, so all rules did the same.";
        }
        List<String> methods = comparison.methods();
        Comparison.Summary policy = comparison.summary(methods.indexOf("policy"));
        Comparison.Summary rpb = comparison.summary(methods.indexOf("RPB"));
        if (policy.solved() == 0 && rpb.solved() == 0) {
            return "Undecided: neither the policy nor RPB solved a test model in the time left."
                    + " Give a larger --budget, or compare them with 'sorrel evaluate'.";
        }
        Comparison.Ratio time = comparison.timeRatio(methods.indexOf("policy"), methods.indexOf("RPB"));
        String facts = Reports.format(
                "The policy needs %.2f times the nodes of VHB, and %.2f times the time of RPB, the default rule%s.%n",
                policy.nodes() / comparison.summary(methods.indexOf("VHB")).nodes(),
                time.mean(),
                Double.isFinite(time.high())
                        ? Reports.format(" (95%% interval %.2f to %.2f)", time.low(), time.high())
                        : "");
        if (time.high() < 1 && policy.solved() >= rpb.solved()) {
            return facts + "Worth using: it is faster than the default on these models.";
        }
        if (time.low() > 1 && policy.solved() <= rpb.solved()) {
            return facts + "Not worth using: the default is faster on these models. A larger --budget may change that.";
        }
        return facts + "Not shown to be worth using: this test cannot tell it from the default."
                + " More models or a larger --budget would settle it.";
    }
}
