package dev.schemadiff.build;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.POP;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes out the {@code equals} and {@code hashCode} of a module's records. Java would assemble
 * each from method handles on first use, which no class-data archive can hold and the first
 * compiler does not inline: that is a sixth of a run.
 */
final class RecordMethods extends MethodVisitor {
  private static final Map<String, String> BOXES =
      Map.of(
          "Z",
          "Boolean",
          "B",
          "Byte",
          "C",
          "Character",
          "S",
          "Short",
          "I",
          "Integer",
          "J",
          "Long",
          "F",
          "Float",
          "D",
          "Double");

  private RecordMethods(MethodVisitor next) {
    super(ASM9, next);
  }

  static byte[] rewrite(byte[] type) {
    ClassReader reader = new ClassReader(type);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new ClassVisitor(ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new RecordMethods(
                super.visitMethod(access, name, descriptor, signature, exceptions));
          }
        },
        0);
    return writer.toByteArray();
  }

  /**
   * The call is the whole body of its method, and its arguments are the class, the names and a
   * getter for each field.
   */
  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    if (!bootstrap.getOwner().equals("java/lang/runtime/ObjectMethods")
        || name.equals("toString")) {
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
      return;
    }
    List<Handle> fields = Stream.of(arguments).skip(2).map(Handle.class::cast).toList();
    if (name.equals("equals")) {
      writeEquals(((org.objectweb.asm.Type) arguments[0]).getInternalName(), fields);
    } else {
      writeHashCode(fields);
    }
  }

  private void writeEquals(String type, List<Handle> fields) {
    Label same = new Label();
    Label different = new Label();
    visitJumpInsn(IF_ACMPEQ, same);
    visitVarInsn(ALOAD, 1);
    visitTypeInsn(INSTANCEOF, type);
    visitJumpInsn(IFEQ, different);
    for (Handle field : fields) {
      load(0, field);
      load(1, field);
      String box = BOXES.get(field.getDesc());
      if (box == null) {
        visitMethodInsn(
            INVOKESTATIC,
            "java/util/Objects",
            "equals",
            "(Ljava/lang/Object;Ljava/lang/Object;)Z",
            false);
        visitJumpInsn(IFEQ, different);
      } else {
        visitMethodInsn(
            INVOKESTATIC,
            "java/lang/" + box,
            "compare",
            "(" + field.getDesc().repeat(2) + ")I",
            false);
        visitJumpInsn(IFNE, different);
      }
    }
    visitLabel(same);
    visitFrame(F_SAME, 0, null, 0, null);
    visitInsn(ICONST_1);
    visitInsn(IRETURN);
    visitLabel(different);
    visitFrame(F_SAME, 0, null, 0, null);
    visitInsn(ICONST_0);
  }

  private void writeHashCode(List<Handle> fields) {
    visitInsn(POP);
    visitInsn(ICONST_0);
    for (Handle field : fields) {
      visitIntInsn(BIPUSH, 31);
      visitInsn(IMUL);
      load(0, field);
      String box = BOXES.get(field.getDesc());
      visitMethodInsn(
          INVOKESTATIC,
          box == null ? "java/util/Objects" : "java/lang/" + box,
          "hashCode",
          "(" + (box == null ? "Ljava/lang/Object;" : field.getDesc()) + ")I",
          false);
      visitInsn(IADD);
    }
  }

  private void load(int variable, Handle field) {
    visitVarInsn(ALOAD, variable);
    visitTypeInsn(CHECKCAST, field.getOwner());
    visitFieldInsn(GETFIELD, field.getOwner(), field.getName(), field.getDesc());
  }
}
