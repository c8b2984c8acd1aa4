package org.eupnea.web.compiler;

import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.instructions.BinaryInstruction;
import org.teavm.model.instructions.BinaryOperation;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.NumericOperandType;

/**
 * TeaVM prints a + (b + c) as a + b + c, and likewise for products, which rounds differently from
 * the JVM. This wraps every such right operand in {@link Parentheses}. It also refuses arithmetic
 * in floats, which cannot be made exact.
 */
public final class ExactArithmetic implements ClassHolderTransformer {
  private static final MethodReference AROUND =
      new MethodReference(Parentheses.class, "around", double.class, double.class);

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    Instructions.forEach(
        type,
        (instruction, program) -> {
          if (instruction instanceof BinaryInstruction binary) {
            if (isRegrouped(binary)) {
              wrapRightOperand(binary, program);
            } else if (isRoundedToFloat(binary) && type.getName().startsWith("org.eupnea.")) {
              throw new IllegalStateException(
                  "A browser does not round float arithmetic. Use double at "
                      + binary.getLocation());
            }
          }
        });
  }

  private static boolean isRegrouped(BinaryInstruction binary) {
    return binary.getOperandType() == NumericOperandType.DOUBLE
        && (binary.getOperation() == BinaryOperation.ADD
            || binary.getOperation() == BinaryOperation.MULTIPLY);
  }

  private static boolean isRoundedToFloat(BinaryInstruction binary) {
    return binary.getOperandType() == NumericOperandType.FLOAT
        && !binary.getOperation().name().startsWith("COMPARE");
  }

  private static void wrapRightOperand(BinaryInstruction binary, Program program) {
    InvokeInstruction call =
        Instructions.call(AROUND, binary.getSecondOperand(), program.createVariable(), binary);
    binary.insertPrevious(call);
    binary.setSecondOperand(call.getReceiver());
  }
}
