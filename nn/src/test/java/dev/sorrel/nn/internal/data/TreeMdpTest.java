package dev.sorrel.nn.internal.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.internal.data.Decision.Child;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.graph.GraphOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreeMdpTest {
    /** The root at 10 has children at 14 (terminal) and 11; that one has children at 13 and 16, both terminal. */
    private static final List<Decision> TREE = List.of(
            new Decision(2, 0, false, 10, new Child(Child.TERMINAL, 14), new Child(1, 11)),
            new Decision(2, 0, false, 11, new Child(Child.TERMINAL, 13), new Child(Child.TERMINAL, 16)));

    @Test
    void eachChildHasItsOwnReward() {
        // R1 = 0.8·2 + 0.2·5 = 2.6, and R0 = 0.8·(1 + 0.9·2.6) + 0.2·4 = 3.472.
        assertArrayEquals(
                new double[] {3.472, 2.6}, new TreeMdp(TreeMdp.OWN_GAIN, 0.8, 0.9).returns(TREE, 1, i -> 0), 1e-12);
    }

    @Test
    void bothChildrenShareTheSmallerReward() {
        // R1 = 2, and R0 = 0.8·(1 + 0.9·2) + 0.2·1 = 2.44; in units of 2.
        assertArrayEquals(
                new double[] {1.22, 1}, new TreeMdp(TreeMdp.SMALLER_GAIN, 0.8, 0.9).returns(TREE, 2, i -> 0), 1e-12);
    }

    @Test
    void anOpenChildIsNotTerminal() {
        Decision open = new Decision(2, 0, false, 11, new Child(Child.TERMINAL, 13), new Child(Child.OPEN, 11));
        double[] returns = new TreeMdp(TreeMdp.OWN_GAIN, 0.8, 0.9).returns(List.of(TREE.get(0), open), 1, i -> 10);
        assertArrayEquals(new double[] {0.8 * (1 + 9) + 0.2 * 4, 10}, returns, 1e-12);
    }

    @Test
    void aRecordedTreeIsCappedAtTheOptimumAndOpenOnlyWhereCutShort() {
        EpisodeResult whole = Fixtures.record(1, GraphOptions.FULL, 1000);
        List<Decision> decisions = whole.trace().decisions();
        assertEquals(whole.decisions(), decisions.size());
        assertTrue(decisions.stream().allMatch(Decision::isComplete));
        for (Decision decision : decisions) {
            for (Child child : List.of(decision.down(), decision.up())) {
                double expected = child.decision() < 0
                        ? -whole.objective()
                        : decisions.get(child.decision()).bound();
                assertEquals(expected, child.bound(), 1e-6);
            }
        }
        List<Decision> cut = Fixtures.record(1, GraphOptions.FULL, 2).trace().decisions();
        assertEquals(2, cut.size());
        assertFalse(cut.get(1).isComplete());
    }
}
