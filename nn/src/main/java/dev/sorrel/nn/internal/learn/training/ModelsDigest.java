package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.ModelFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/** Short texts that change with a list of models, by which a resumed run knows that it has the same ones. */
public final class ModelsDigest {
    /** Bounds the work on a long list. */
    private static final int LOOKED_AT = 1000;

    private ModelsDigest() {}

    /** Of the number of models and the first names. Unfinished runs have stored it, so its form must stay. */
    public static String names(List<ModelSource> instances) {
        CRC32 crc = new CRC32();
        for (ModelSource instance : first(instances)) {
            String name = instance.name();
            add(crc, instance instanceof ModelFile ? Path.of(name).getFileName() + " " + instance.stamp() : name);
        }
        return instances.size() + " models #" + Long.toHexString(crc.getValue());
    }

    /** Of every model's stamp, and of the bytes of the first local files. */
    public static String contents(List<ModelSource> instances) {
        CRC32 crc = new CRC32();
        for (ModelSource instance : instances) {
            add(crc, instance.stamp() + "\n");
        }
        for (ModelSource instance : first(instances)) {
            if (instance instanceof ModelFile) {
                add(crc, checksum(instance));
            }
        }
        return "#" + Long.toHexString(crc.getValue());
    }

    private static String checksum(ModelSource file) {
        try {
            return file.identity();
        } catch (IOException reportedWhenSolved) {
            return "unreadable";
        }
    }

    private static List<ModelSource> first(List<ModelSource> instances) {
        return instances.subList(0, Math.min(LOOKED_AT, instances.size()));
    }

    private static void add(CRC32 crc, String text) {
        crc.update(text.getBytes(StandardCharsets.UTF_8));
    }
}
