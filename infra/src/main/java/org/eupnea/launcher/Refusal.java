package org.eupnea.launcher;

/** A reason not to go on, as one line for the operator. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
