package org.eupnea.web.compiler;

import org.teavm.backend.javascript.spi.InjectedBy;
import org.teavm.backend.javascript.spi.Injector;
import org.teavm.backend.javascript.spi.InjectorContext;
import org.teavm.model.MethodReference;

/** A call that the compiler prints as a {@code double[]} over an ordinary JavaScript array. */
public final class PlainArray {
  private PlainArray() {}

  /** Only its elements and its length may be used. It cannot be cloned, cast or copied into. */
  @InjectedBy(Printer.class)
  public static native double[] ofLength(int length);

  /** Runs inside the compiler. */
  public static final class Printer implements Injector {
    @Override
    public void generate(InjectorContext context, MethodReference method) {
      // Filling it with a fraction first makes the browser store doubles from the start.
      context.getWriter().append("({data:").appendGlobal("Array").append(".from({length:");
      context.writeExpr(context.getArgument(0));
      context.getWriter().append("},()=>0.5).fill(0)})");
    }
  }
}
