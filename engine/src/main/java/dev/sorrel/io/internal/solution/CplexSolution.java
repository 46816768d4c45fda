package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the first solution or start in one of CPLEX's XML files. It opens no other file and expands no entity. */
final class CplexSolution {
    private static final String SOLUTION = "CPLEXSolution";

    private final TextSource source;
    private final StartDraft start;
    private final long linesBefore;

    /** The source's next line is the first of the XML. */
    CplexSolution(TextSource source, StartDraft start) {
        this.source = source;
        this.start = start;
        linesBefore = source.lineNumber() - 1;
    }

    static boolean opensWith(String text) {
        return text.startsWith("<");
    }

    void read() throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            read(factory.createXMLStreamReader(new Lines()));
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            String cause = e.getMessage().replaceFirst("(?s).*?Message: ", "").replaceAll("[\\s\\p{C}]+", " ");
            long line =
                    e.getLocation() == null ? 0 : linesBefore + e.getLocation().getLineNumber();
            throw source.error(Math.min(line, source.lineNumber()), "the XML is malformed or truncated: " + cause);
        }
    }

    private void read(XMLStreamReader xml) throws XMLStreamException, ParseException {
        int solutions = 0;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            solutions += xml.getLocalName().equals(SOLUTION) ? 1 : 0;
            if (solutions == 1 && xml.getLocalName().equals("variable")) {
                readVariable(xml, linesBefore + xml.getLocation().getLineNumber());
            }
        }
        if (start.isEmpty()) {
            throw source.error(0, "the XML has no <" + SOLUTION + "> with a <variable>, so it holds no solution");
        }
    }

    private void readVariable(XMLStreamReader xml, long line) throws ParseException {
        String name = attribute(xml, "name");
        String index = attribute(xml, "index");
        if (!name.isEmpty()) {
            start.set(line, name, attribute(xml, "value"));
        } else if (index.matches("\\d{1,9}") && Integer.parseInt(index) < start.model.variableCount()) {
            start.set(line, Integer.parseInt(index), attribute(xml, "value"));
        } else {
            throw source.error(line, "the variable has no name, and no index that the model has");
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value.strip();
    }

    /** The source as characters, so that its decoding and its limits hold for XML too. */
    private final class Lines extends Reader {
        private String text = "";
        private int position;

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (position == text.length()) {
                String line = source.nextLine();
                if (line == null) {
                    return -1;
                }
                if (line.contains("<!DOCTYPE")) {
                    throw source.error("a solution file may not have a DOCTYPE");
                }
                text = line.stripLeading() + "\n";
                position = 0;
            }
            int count = Math.min(length, text.length() - position);
            text.getChars(position, position + count, buffer, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {
            // The source belongs to the caller.
        }
    }
}
