package org.eupnea.backend.tenancy;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a route for staff: who may use it, and its name in the audit trail and in OpenAPI. The
 * method runs in one transaction with its audit entry. A route without it is refused. One such
 * method must not call another, which would begin a second transaction.
 */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Action {
  @Nonbinding
  String value();

  @Nonbinding
  Access by() default Access.STAFF;

  /** False for a route that moves large files, and must not hold a connection meanwhile. */
  @Nonbinding
  boolean transaction() default true;
}
