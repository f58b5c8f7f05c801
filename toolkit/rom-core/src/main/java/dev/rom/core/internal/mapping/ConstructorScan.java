package dev.rom.core.internal.mapping;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ClassUtils;

/**
 * Finds out whether a record's constructor can throw. A write whose result cannot be built must be undone, which
 * costs a transaction; for the usual record, which only assigns its components, that cost is spared.
 */
final class ConstructorScan extends ClassVisitor {
    private final String descriptor;
    private boolean found;
    private boolean harmless = true;

    private ConstructorScan(String descriptor) {
        super(SpringAsmInfo.ASM_VERSION);
        this.descriptor = descriptor;
    }

    /** Answers false when in doubt. */
    static boolean onlyAssigns(Constructor<?> constructor) {
        Class<?> type = constructor.getDeclaringClass();
        try (InputStream bytes = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            if (bytes == null) {
                return false;
            }
            ConstructorScan scan =
                    new ConstructorScan(MethodType.methodType(void.class, constructor.getParameterTypes())
                            .toMethodDescriptorString());
            new ClassReader(bytes).accept(scan, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return scan.found && scan.harmless;
        } catch (IOException | IllegalArgumentException unreadable) {
            return false;
        }
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access,
            String name,
            String methodDescriptor,
            @Nullable String signature,
            String @Nullable [] exceptions) {
        if (!name.equals("<init>") || !methodDescriptor.equals(descriptor)) {
            return null;
        }
        found = true;
        return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitMethodInsn(
                    int opcode, String owner, String called, String calledDescriptor, boolean isInterface) {
                harmless &= owner.equals("java/lang/Record");
            }

            @Override
            public void visitInsn(int opcode) {
                harmless &= opcode == Opcodes.RETURN;
            }
        };
    }
}
