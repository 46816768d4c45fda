package dev.sorrel.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252. Keywords and numbers are ASCII, so a wrong guess at a
 * legacy code page changes only how names look; unlike a replacement character, it keeps distinct names distinct.
 */
final class TextDecoder extends Reader {
    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 14).flip();
    private boolean ended;

    private TextDecoder(InputStream in) {
        this.in = in;
    }

    /** Picks the encoding from a byte-order mark or, failing that, from the zero bytes around the first letters. */
    static Reader open(InputStream in, String head) {
        String wide = null;
        if (hasZeros(head, "x?00")) {
            wide = "UTF-32LE";
        } else if (hasZeros(head, "00?x")) {
            wide = "UTF-32BE";
        } else if (head.startsWith("\u00ff\u00fe") || hasZeros(head, "x0")) {
            wide = "UTF-16LE";
        } else if (head.startsWith("\u00fe\u00ff") || hasZeros(head, "0x")) {
            wide = "UTF-16BE";
        }
        return wide == null ? new TextDecoder(in) : new InputStreamReader(in, Charset.forName(wide));
    }

    /** In the pattern, 0 stands for a zero byte, x for any other, and ? for either. */
    private static boolean hasZeros(String head, String pattern) {
        boolean fits = head.length() >= pattern.length();
        for (int k = 0; fits && k < pattern.length(); k++) {
            fits = pattern.charAt(k) != (head.charAt(k) == 0 ? 'x' : '0');
        }
        return fits;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        CharBuffer out = CharBuffer.wrap(buffer, offset, length);
        while (true) {
            while (utf8.decode(bytes, out, ended).isError() && out.hasRemaining()) {
                out.put(Legacy.CHARACTERS[bytes.get() & 0xff]);
            }
            if (out.position() > offset) {
                return out.position() - offset;
            }
            if (ended) {
                return -1;
            }
            bytes.compact();
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Loaded only for a file that needs it. */
    private static final class Legacy {
        static final char[] CHARACTERS = characters();

        private static char[] characters() {
            Charset legacy = Charset.forName("windows-1252");
            char[] table = new char[256];
            for (int code = 0; code < table.length; code++) {
                char decoded = new String(new byte[] {(byte) code}, legacy).charAt(0);
                table[code] = decoded == '\ufffd' ? (char) code : decoded;
            }
            return table;
        }
    }
}
