package dev.sorrel.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RankProofTest {
    private static final int HOURS = 300;

    private final ModelBuilder builder = Model.builder();
    private final Variable[] level =
            builder.variables("level", HOURS, name -> builder.continuous(name).free());

    /** A leaking store that must end with more than it began with. */
    private void addChain() {
        level[0].atMost(100);
        level[HOURS - 1].atLeast(101);
        for (int t = 1; t < HOURS; t++) {
            builder.row("balance", t)
                    .plus(level[t])
                    .equalTo(level[t - 1].times(0.999).minus(0.1));
        }
    }

    @Test
    void aChainIsProvedMinimalWithoutATrialForEachRow() {
        addChain();
        List<Integer> steps = new ArrayList<>();
        Explanation why = Explainer.create().withProgress(steps::add).explain(builder.build());
        assertTrue(RankProof.provesMinimal(builder.build()));
        assertTrue(why.isMinimal());
        assertEquals(HOURS + 1, why.members().size());
        assertEquals(List.of(HOURS + 1), steps);
    }

    @Test
    void anythingSpareDefeatsTheProof() {
        addChain();
        Model chain = builder.build();
        assertFalse(RankProof.provesMinimal(chain.toBuilder().setLower(5, 0).build()));
        assertFalse(RankProof.provesMinimal(chain.toBuilder().setLower(0, 0).build()));
        assertFalse(RankProof.provesMinimal(chain.toBuilder().setRowLower(3, -5).build()));
        ModelBuilder shortcut = chain.toBuilder();
        shortcut.row("shortcut").plus(level[9]).atMost(level[2]);
        assertFalse(RankProof.provesMinimal(shortcut.build()));
        builder.row("aside").plus(builder.continuous("y").free()).atMost(level[4]);
        assertFalse(RankProof.provesMinimal(builder.build()));
    }
}
