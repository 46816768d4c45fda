package dev.sorrel.benchmarks.compare;

/** What the cross-check concludes about one model, and why. */
public record Ruling(Kind kind, String reason) {
    /** The possible conclusions. */
    public enum Kind {
        AGREED("agreed", false),
        UNFINISHED("a limit was reached, with no contradiction", false),
        SCIP_WRONG("SCIP was wrong", false),
        TOLERANCE("differed only by what the tolerances allow", false),
        UNDECIDED("disagreed, and no proof was found either way", true),
        WRONG_ANSWER("Sorrel's answer was wrong", true),
        BAD_SOLUTION("Sorrel's solution did not hold", true),
        ERROR("Sorrel ended in an error", true),
        STUCK("Sorrel did not finish a trivial model", true);

        private final String description;
        private final boolean ours;

        Kind(String description, boolean ours) {
            this.description = description;
            this.ours = ours;
        }

        /** Whether it counts against Sorrel, which does not get the benefit of the doubt. */
        public boolean isOurs() {
            return ours;
        }

        @Override
        public String toString() {
            return description;
        }
    }
}
