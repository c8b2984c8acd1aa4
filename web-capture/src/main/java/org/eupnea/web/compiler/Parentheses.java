package org.eupnea.web.compiler;

import org.teavm.backend.javascript.spi.InjectedBy;
import org.teavm.backend.javascript.spi.Injector;
import org.teavm.backend.javascript.spi.InjectorContext;
import org.teavm.interop.NoSideEffects;
import org.teavm.model.MethodReference;

/** A call that the compiler prints as nothing but parentheses around its argument. */
public final class Parentheses {
  private Parentheses() {}

  @NoSideEffects
  @InjectedBy(Printer.class)
  public static native double around(double value);

  /** Runs inside the compiler. */
  public static final class Printer implements Injector {
    @Override
    public void generate(InjectorContext context, MethodReference method) {
      context.getWriter().append('(');
      context.writeExpr(context.getArgument(0));
      context.getWriter().append(')');
    }
  }
}
