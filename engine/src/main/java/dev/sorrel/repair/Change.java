package dev.sorrel.repair;

/**
 * A side or a bound that a repair moves.
 *
 * @param index the place of the row, or of the variable
 * @param name the name that goes with the index
 * @param from its value in the model
 * @param to its new value, which is below the old for a lower side or bound, and above it for an upper one
 */
public record Change(Kind kind, int index, String name, double from, double to) {
    /** What moves. */
    public enum Kind {
        ROW,
        BOUND
    }

    /** How far it moves: negative if a lower side or bound falls, positive if an upper one rises. */
    public double by() {
        return to - from;
    }
}
