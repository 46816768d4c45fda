package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.io.NlFile;
import dev.sorrel.io.UnsupportedModelException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code sorrel STUB -AMPL [NAME=VALUE...]} reads {@code STUB.nl} and answers in {@code STUB.sol}. */
public final class AmplProtocol {
    /** The second argument, by which this protocol is known. */
    public static final String FLAG = "-AMPL";

    private static final String ENDING = ".nl";

    private AmplProtocol() {}

    /** Solves; any answer, even a refusal of the model, is a success. */
    public static void run(Call call, List<String> arguments) throws IOException {
        Request request = new Request(call, false);
        request.assignAll(Quotes.strip(arguments.subList(2, arguments.size())));
        solve(call, arguments.get(0), request);
    }

    /** Lists the options, as AMPL's solvers do for {@code -=}. */
    public static void printOptions(PrintWriter out) {
        for (ClientOption option : ClientOption.values()) {
            out.printf("%-23s%s%n", option.id(), option.description);
        }
    }

    static void solve(Call call, String name, Request request) throws IOException {
        boolean complete = name.endsWith(ENDING) && !Files.exists(Path.of(name + ENDING));
        String stub = complete ? name.substring(0, name.length() - ENDING.length()) : name;
        Path model = Path.of(stub + ENDING);
        if (!Files.exists(model)) {
            throw new IOException("cannot read " + model + ": no such file");
        }
        AnswerFile target = new AnswerFile(Path.of(stub + ".sol"));
        target.prepare(model, request, Optional.empty());
        NlFile file;
        try {
            file = NlFile.read(model, call::warn);
        } catch (UnsupportedModelException e) {
            Errors.print(call.err(), e.getMessage());
            target.write(AmplAnswer.refusal(e.getMessage()).text(call.product(), NlFile.readHeader(model)));
            return;
        }
        try (Interruption interruption = new Interruption()) {
            AmplAnswer answer = AmplAnswer.of(ClientSolve.run(call, file.model(), file.start(), request, interruption));
            target.write(answer.text(call.product(), file.header()));
            if (request.log) {
                call.out().println(call.product() + ": " + Errors.printable(answer.message()));
            }
        }
    }
}
