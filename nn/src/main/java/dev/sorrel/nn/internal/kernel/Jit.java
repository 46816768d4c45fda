package dev.sorrel.nn.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the JIT compiler turns into single instructions. What it cannot is emulated, far slower than plain loops. */
public final class Jit {
    private Jit() {}

    /** Without the instruction, a fused multiply-add goes through BigDecimal. */
    public static boolean hasFma() {
        return option("UseFMA", "false").equals("true");
    }

    static boolean compilesVectors() {
        String vm = System.getProperty("java.vm.info", "");
        boolean firstTierOnly = option("TieredCompilation", "true").equals("true")
                && !option("TieredStopAtLevel", "4").equals("4");
        return !firstTierOnly
                && !vm.contains("interpreted mode")
                && !vm.contains("emulated-client")
                && !System.getProperty("java.vm.name", "").contains("OpenJ9")
                && Integer.parseInt(option("MaxVectorSize", "16")) >= 16
                && Integer.parseInt(option("UseSSE", "4")) >= 4;
    }

    private static String option(String name, String otherwise) {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return otherwise;
        }
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean == null ? otherwise : bean.getVMOption(name).getValue();
        } catch (IllegalArgumentException unknownOption) {
            return otherwise;
        }
    }
}
