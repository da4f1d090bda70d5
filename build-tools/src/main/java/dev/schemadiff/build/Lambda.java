package dev.schemadiff.build;

import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * One lambda or method reference, as the compiler describes it to {@code LambdaMetafactory}.
 *
 * @param factory takes the captured values, and returns the interface
 * @param erased the interface's method, such as {@code Object apply(Object)}
 * @param actual the types that it has here, such as {@code Integer (String)}
 * @param target the method that does the work, such as {@code int String.length()}
 */
record Lambda(Type factory, Method erased, Type actual, Handle target) {
  static final Type OBJECT = Type.getType(Object.class);
  private static final Map<Type, Type> PRIMITIVES =
      Map.of(
          Type.getType(Boolean.class), Type.BOOLEAN_TYPE,
          Type.getType(Byte.class), Type.BYTE_TYPE,
          Type.getType(Character.class), Type.CHAR_TYPE,
          Type.getType(Short.class), Type.SHORT_TYPE,
          Type.getType(Integer.class), Type.INT_TYPE,
          Type.getType(Long.class), Type.LONG_TYPE,
          Type.getType(Float.class), Type.FLOAT_TYPE,
          Type.getType(Double.class), Type.DOUBLE_TYPE);

  static Lambda of(InvokeDynamicInsnNode call) {
    return new Lambda(
        Type.getMethodType(call.desc),
        new Method(call.name, ((Type) call.bsmArgs[0]).getDescriptor()),
        (Type) call.bsmArgs[2],
        (Handle) call.bsmArgs[1]);
  }

  /** The types in which the captured values are kept: Object, or a primitive type. */
  List<Type> captured() {
    return List.of(factory.getArgumentTypes()).stream()
        .map(type -> isPrimitive(type) ? type : OBJECT)
        .toList();
  }

  /** The field for a captured value, which the lambdas of one class share. */
  static String field(int position, Type type) {
    return "captured" + position + type.getDescriptor().charAt(0);
  }

  /** Writes the body of the interface's method in the class {@code owner}. */
  void writeCall(GeneratorAdapter code, Type owner) {
    Type targetClass = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == H_NEWINVOKESPECIAL;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (constructs) {
      code.newInstance(targetClass);
      code.dup();
    } else if (target.getTag() != H_INVOKESTATIC) {
      parameters.add(0, targetClass);
    }
    List<Type> captured = captured();
    for (int i = 0; i < captured.size(); i++) {
      code.loadThis();
      code.getField(owner, field(i, captured.get(i)), captured.get(i));
      convert(code, captured.get(i), factory.getArgumentTypes()[i]);
    }
    for (int i = 0; i < erased.getArgumentTypes().length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], actual.getArgumentTypes()[i]);
      convert(code, actual.getArgumentTypes()[i], parameters.get(captured.size() + i));
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    // A method that returns nothing leaves the result on the stack.
    if (erased.getReturnType().getSort() != Type.VOID) {
      Type result = constructs ? targetClass : Type.getReturnType(target.getDesc());
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
  }

  private int opcode() {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      default -> INVOKEVIRTUAL;
    };
  }

  /** Casts, boxes, unboxes or widens the value on top of the stack. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to)) {
      Type unboxed = PRIMITIVES.getOrDefault(from, to);
      code.unbox(unboxed);
      code.cast(unboxed, to);
    } else {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
