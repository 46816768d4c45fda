package dev.sorrel;

import java.io.Serializable;
import java.util.Objects;

/**
 * What solves of similar models have shown about the integer variable of this name. A hint orders the search and
 * never bounds it, so a wrong one costs only time.
 *
 * @param down what lowering it led to
 * @param up what raising it led to
 * @param likelyValue its most frequent value in good solutions
 * @param confidence how often it had that value, from 0 for unknown to 1
 */
public record Hint(String name, Branch down, Branch up, double likelyValue, double confidence) implements Serializable {
    /**
     * The means over branchings in one direction.
     *
     * @param unitGain the gain in the dual bound for each unit that the variable moved
     * @param inferences the bounds that propagation then tightened
     * @param observations how many branchings stand behind them; 0 if nothing is known
     */
    public record Branch(double unitGain, double inferences, int observations) implements Serializable {
        /** Nothing is known. */
        public static final Branch UNKNOWN = new Branch(0, 0, 0);

        /** Refuses numbers that are negative or not finite. */
        public Branch {
            if (!(unitGain >= 0 && inferences >= 0 && Double.isFinite(unitGain + inferences)) || observations < 0) {
                throw new IllegalArgumentException(
                        "a hint's gain, inferences and count must be finite and not negative");
            }
        }
    }

    /** Refuses a value that is not finite, and a confidence outside 0 to 1. */
    public Hint {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(down, "down");
        Objects.requireNonNull(up, "up");
        if (!Double.isFinite(likelyValue) || !(confidence >= 0 && confidence <= 1)) {
            throw new IllegalArgumentException(
                    "the hint for " + name + " needs a finite value and a confidence from 0 to 1");
        }
    }
}
