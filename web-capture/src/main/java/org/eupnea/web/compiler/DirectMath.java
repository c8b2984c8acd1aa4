package org.eupnea.web.compiler;

import java.util.Set;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.InvokeInstruction;

/**
 * TeaVM reaches the browser's Math through two wrappers, and in a long method each such call boxes
 * its result. This points the calls at {@link BrowserMath}, which gives the same bits.
 */
public final class DirectMath implements ClassHolderTransformer {
  private static final Set<String> NAMES = Set.of("sqrt", "abs", "floor", "min", "max");

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    Instructions.forEach(
        type,
        (instruction, program) -> {
          if (instruction instanceof InvokeInstruction call && isWrapped(call.getMethod())) {
            call.setMethod(
                new MethodReference(BrowserMath.class.getName(), call.getMethod().getDescriptor()));
          }
        });
  }

  private static boolean isWrapped(MethodReference method) {
    return method.getClassName().equals(Math.class.getName())
        && NAMES.contains(method.getName())
        && method.getReturnType().equals(ValueType.DOUBLE);
  }
}
