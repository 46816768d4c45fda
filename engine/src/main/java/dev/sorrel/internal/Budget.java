package dev.sorrel.internal;

/** The work that a technique may do: a share of the search's own, which grows when it pays and shrinks when not. */
public final class Budget {
    private final double leastShare;
    private final double greatestShare;
    private double share;
    private double credit;
    private long earnedUpTo;

    /** Each argument is scaled by the technique's effort. The advance may be spent before any is earned. */
    public Budget(Effort effort, double leastShare, double firstShare, double greatestShare, double advance) {
        this.leastShare = effort.factor() * leastShare;
        this.greatestShare = effort.factor() * greatestShare;
        share = effort.factor() * firstShare;
        credit = effort.factor() * advance;
    }

    /** The work that is due now that the search itself has done this much in all; negative while in debt. */
    public double credit(long searchWork) {
        credit += share * (searchWork - earnedUpTo);
        earnedUpTo = searchWork;
        return credit;
    }

    /** Earns nothing from the work that the search has done so far. */
    public void startAt(long searchWork) {
        earnedUpTo = searchWork;
    }

    public void spend(long work) {
        credit -= work;
    }

    /** Multiplies the share, within its limits. */
    public void scale(double factor) {
        share = Math.max(leastShare, Math.min(greatestShare, share * factor));
    }

    /** Grants work that a success has saved. */
    public void refund(double work) {
        credit += work;
    }
}
