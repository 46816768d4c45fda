package dev.sorrel.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The failures are those that the JDK throws on Windows for a file in use. */
class AtomicFileRetryTest {
    private final List<Long> pauses = new ArrayList<>();
    private int made;

    private void changeAfter(List<? extends IOException> failures) throws IOException {
        Deque<IOException> left = new ArrayDeque<>(failures);
        AtomicFile.retry(
                () -> {
                    if (!left.isEmpty()) {
                        throw left.remove();
                    }
                    made++;
                },
                pauses::add);
    }

    @Test
    void waitsForAFileThatIsHeldForAMoment() throws IOException {
        changeAfter(List.of(new AccessDeniedException("a"), new FileSystemException("a", "b", "in use")));
        assertEquals(1, made);
        assertEquals(List.of(1L, 2L), pauses);
    }

    @Test
    void givesUpOnAFileThatStaysOpenAndSaysWhatToDo() {
        List<IOException> endless = Collections.nCopies(100, new AccessDeniedException("a"));
        assertEquals(
                "permission denied; if another program has it open, close it there",
                assertThrows(IOException.class, () -> changeAfter(endless)).getMessage());
        assertEquals(2047, pauses.stream().mapToLong(Long::longValue).sum());
    }

    @Test
    void doesNotWaitForWhatCannotChange() {
        for (IOException lasting : List.of(
                new NoSuchFileException("a"), new AtomicMoveNotSupportedException("a", "b", ""), new IOException())) {
            assertSame(lasting, assertThrows(IOException.class, () -> changeAfter(List.of(lasting))));
        }
        assertEquals(List.of(), pauses);
    }
}
