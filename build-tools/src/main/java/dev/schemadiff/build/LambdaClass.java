package dev.schemadiff.build;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Writes one class for several lambdas of the same interface. An instance has the number of its
 * lambda, by which the interface's method chooses what to call:
 *
 * <pre>
 * final class Table$$Predicate implements Predicate {
 *   static final Predicate lambda0 = new Table$$Predicate(0);
 *   static Predicate lambda1(String name) { return new Table$$Predicate(1, name); }
 *
 *   public boolean test(Object column) {
 *     return switch (number) {
 *       case 0 -&gt; ((Column) column).isGenerated();
 *       default -&gt; Table.lambda$column$1((String) captured0L, (Column) column);
 *     };
 *   }
 * }
 * </pre>
 */
final class LambdaClass {
  private static final String NUMBER = "number";

  private final Type type;
  private final List<Lambda> lambdas = new ArrayList<>();
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  LambdaClass(String name) {
    type = Type.getObjectType(name);
  }

  String name() {
    return type.getInternalName();
  }

  /** Takes in a lambda, and returns the instruction that stands in for {@code call}. */
  AbstractInsnNode add(InvokeDynamicInsnNode call) {
    Lambda lambda = Lambda.of(call);
    if (!lambdas.contains(lambda)) {
      lambdas.add(lambda);
    }
    String member = "lambda" + lambdas.indexOf(lambda);
    return lambda.captured().isEmpty()
        ? new FieldInsnNode(GETSTATIC, name(), member, implemented().getDescriptor())
        : new MethodInsnNode(INVOKESTATIC, name(), member, call.desc, false);
  }

  private Type implemented() {
    return lambdas.get(0).factory().getReturnType();
  }

  byte[] toBytes(String nestHost, ClassNode origin) {
    writer.visit(
        origin.version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        name(),
        null,
        Lambda.OBJECT.getInternalName(),
        new String[] {implemented().getInternalName()});
    writer.visitSource(origin.sourceFile, null);
    writer.visitNestHost(nestHost);
    writeFields();
    lambdas.stream().map(Lambda::captured).distinct().forEach(this::writeConstructor);
    writeConstants();
    writeFactories();
    writeMethod();
    return writer.toByteArray();
  }

  private void writeFields() {
    Map<String, Type> fields = new LinkedHashMap<>(Map.of(NUMBER, Type.INT_TYPE));
    for (Lambda lambda : lambdas) {
      List<Type> captured = lambda.captured();
      for (int i = 0; i < captured.size(); i++) {
        fields.put(Lambda.field(i, captured.get(i)), captured.get(i));
      }
    }
    fields.forEach(
        (name, field) ->
            writer.visitField(ACC_PRIVATE | ACC_FINAL, name, field.getDescriptor(), null, null));
  }

  private static Method constructor(List<Type> captured) {
    return new Method(
        "<init>",
        Type.VOID_TYPE,
        Stream.concat(Stream.of(Type.INT_TYPE), captured.stream()).toArray(Type[]::new));
  }

  private void writeConstructor(List<Type> captured) {
    GeneratorAdapter code = begin(ACC_PRIVATE, constructor(captured));
    code.loadThis();
    code.invokeConstructor(Lambda.OBJECT, new Method("<init>", "()V"));
    code.loadThis();
    code.loadArg(0);
    code.putField(type, NUMBER, Type.INT_TYPE);
    for (int i = 0; i < captured.size(); i++) {
      code.loadThis();
      code.loadArg(i + 1);
      code.putField(type, Lambda.field(i, captured.get(i)), captured.get(i));
    }
    code.returnValue();
    code.endMethod();
  }

  /** A lambda that captures nothing is made once. */
  private void writeConstants() {
    if (lambdas.stream().noneMatch(lambda -> lambda.captured().isEmpty())) {
      return;
    }
    GeneratorAdapter code = begin(ACC_STATIC, new Method("<clinit>", "()V"));
    for (int i = 0; i < lambdas.size(); i++) {
      if (lambdas.get(i).captured().isEmpty()) {
        writer.visitField(
            ACC_STATIC | ACC_FINAL, "lambda" + i, implemented().getDescriptor(), null, null);
        instantiate(code, i);
        code.putStatic(type, "lambda" + i, implemented());
      }
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeFactories() {
    for (int i = 0; i < lambdas.size(); i++) {
      Lambda lambda = lambdas.get(i);
      if (!lambda.captured().isEmpty()) {
        GeneratorAdapter code =
            begin(ACC_STATIC, new Method("lambda" + i, lambda.factory().getDescriptor()));
        instantiate(code, i);
        code.returnValue();
        code.endMethod();
      }
    }
  }

  /** The arguments of the method that is being written are the captured values. */
  private void instantiate(GeneratorAdapter code, int number) {
    code.newInstance(type);
    code.dup();
    code.push(number);
    code.loadArgs();
    code.invokeConstructor(type, constructor(lambdas.get(number).captured()));
  }

  private void writeMethod() {
    GeneratorAdapter code = begin(ACC_PUBLIC, lambdas.get(0).erased());
    int last = lambdas.size() - 1;
    Label[] cases = Stream.generate(Label::new).limit(lambdas.size()).toArray(Label[]::new);
    if (last > 0) {
      code.loadThis();
      code.getField(type, NUMBER, Type.INT_TYPE);
      code.visitTableSwitchInsn(0, last - 1, cases[last], Arrays.copyOf(cases, last));
    }
    for (int i = 0; i <= last; i++) {
      if (last > 0) {
        code.visitLabel(cases[i]);
        // The adapter takes only whole frames, so this one goes past it.
        code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
      }
      lambdas.get(i).writeCall(code, type);
    }
    code.endMethod();
  }

  private GeneratorAdapter begin(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, writer);
  }
}
