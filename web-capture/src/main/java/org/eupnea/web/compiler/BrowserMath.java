package org.eupnea.web.compiler;

import org.teavm.backend.javascript.spi.InjectedBy;
import org.teavm.backend.javascript.spi.Injector;
import org.teavm.backend.javascript.spi.InjectorContext;
import org.teavm.interop.NoSideEffects;
import org.teavm.model.MethodReference;

/** Calls that the compiler prints as the browser's own functions of the same name. */
@NoSideEffects
public final class BrowserMath {
  private BrowserMath() {}

  @InjectedBy(Printer.class)
  public static native double sqrt(double value);

  @InjectedBy(Printer.class)
  public static native double abs(double value);

  @InjectedBy(Printer.class)
  public static native double floor(double value);

  @InjectedBy(Printer.class)
  public static native double min(double a, double b);

  @InjectedBy(Printer.class)
  public static native double max(double a, double b);

  /** Runs inside the compiler. */
  public static final class Printer implements Injector {
    @Override
    public void generate(InjectorContext context, MethodReference method) {
      context.getWriter().appendGlobal("Math").append('.').append(method.getName()).append('(');
      for (int i = 0; i < context.argumentCount(); i++) {
        context.getWriter().append(i == 0 ? "" : ",");
        context.writeExpr(context.getArgument(i));
      }
      context.getWriter().append(')');
    }
  }
}
