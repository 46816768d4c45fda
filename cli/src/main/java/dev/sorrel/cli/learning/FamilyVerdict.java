package dev.sorrel.cli.learning;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.learning.LearnTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says in plain words what each part of a freshly learned policy gives, and whether the whole is worth using. */
final class FamilyVerdict {
    private static final List<String> PARTS = List.of("settings", "hints", "network");

    private FamilyVerdict() {}

    static String of(Policy policy, LearnTask.Parts parts, Comparison test) {
        List<String> lines = new ArrayList<>(List.of("Each part's share of the time, as estimated by the race:"));
        for (String part : PARTS) {
            Optional<Comparison.Ratio> share =
                    Optional.ofNullable(parts.shares().get(part));
            lines.add(Reports.format(
                    "  %-9s %s",
                    part,
                    share.map(FamilyVerdict::words)
                            .orElseGet(() -> "left out: " + parts.omissions().get(part))));
        }
        lines.add("The policy: " + policy);
        lines.add(conclusion(parts, test));
        return String.join(System.lineSeparator(), lines);
    }

    private static String words(Comparison.Ratio ratio) {
        return Reports.format("%.2f", ratio.mean())
                + (Double.isFinite(ratio.high())
                        ? Reports.format(" (95%% interval %.2f to %.2f)", ratio.low(), ratio.high())
                        : "");
    }

    private static String conclusion(LearnTask.Parts parts, Comparison test) {
        if (parts.shares().isEmpty()) {
            return "Nothing was shown to pay, so the policy changes nothing."
                    + " A larger --budget or harder models may change that.";
        }
        if (test.counted().isEmpty()) {
            return "Untested: no comparison finished. 'sorrel evaluate' can make one.";
        }
        int kept = test.methods().indexOf(parts.kept());
        int usual = test.methods().size() - 1;
        if (test.summary(kept).solved() + test.summary(usual).solved() == 0) {
            return Reports.format(
                    "No test solve finished. The policy leaves a mean gap of %.2f%%, and the default one of %.2f%%.",
                    meanGap(test, kept), meanGap(test, usual));
        }
        Comparison.Ratio time = test.timeRatio(kept, usual);
        String facts = (parts.inNewProcesses() ? "In a new process" : "In this process, warm,") + " it takes "
                + words(time) + " of the default's time." + System.lineSeparator();
        return facts
                + (time.high() < 1
                                && test.summary(kept).solved()
                                        >= test.summary(usual).solved()
                        ? "Worth using: it is faster than the default on these models."
                        : "The race favours it, but this test cannot tell it from the default."
                                + " A larger --budget would settle it.");
    }

    private static double meanGap(Comparison test, int method) {
        return 100
                * test.counted().stream()
                        .mapToDouble(trial -> trial.get(method).gap())
                        .average()
                        .orElseThrow();
    }
}
